import { once } from 'node:events';
import { type AddressInfo, connect, createServer } from 'node:net';

export const LOOPBACK = '127.0.0.1';

/** Listens for a moment. Rejects if `port` is taken. */
export async function tryPort(port: number, host = LOOPBACK): Promise<void> {
  const server = createServer().listen(port, host);
  await once(server, 'listening');
  await once(server.close(), 'close');
}

/**
 * A port for a server that may need a while to listen. Hanging up on a connection leaves the port in TIME_WAIT, so for
 * a minute Linux gives it only to one who asks for it by number.
 */
export async function freePort(): Promise<number> {
  const server = createServer((socket) => socket.end()).listen(0, LOOPBACK);
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(connect(port, LOOPBACK).resume(), 'close');
  await once(server.close(), 'close');
  return port;
}
