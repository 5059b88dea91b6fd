declare module 'kafkajs-snappy' {
  const snappyCodec: () => unknown;
  export = snappyCodec;
}

declare module 'kafkajs/src/network/requestQueue' {
  class RequestQueue {
    pending: unknown[];
    scheduleCheckPendingRequests: (this: RequestQueue) => void;
  }
  export = RequestQueue;
}
