import { randomUUID } from 'node:crypto';
import { ApiClient, type CallOptions } from '#api-client';
import { IDEMPOTENCY_HEADER, type Operation, type RequestOf } from '#contracts';
import { assertAnswerIsDocumented } from './documents';

/** Sends an idempotency key with every POST, and holds every answer of the public API against the OpenAPI document. */
export class TestClient extends ApiClient {
  override async download<Of extends Operation>(
    operation: Of,
    input: RequestOf<Of>,
    options?: CallOptions,
  ): Promise<Buffer> {
    const bytes = await super.download(
      operation,
      Object.assign({ [IDEMPOTENCY_HEADER]: randomUUID() }, input),
      options,
    );
    const isDocumented = operation.answersWith === undefined && !operation.path.startsWith('/internal/');
    if (isDocumented) assertAnswerIsDocumented(operation, JSON.parse(bytes.toString()));
    return bytes;
  }
}
