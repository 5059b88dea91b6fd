import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';

export const LOOPBACK = '127.0.0.1';

/** Listens for a moment, and resolves to the port. Rejects if `port` is taken; 0 asks for any. */
export async function tryPort(port: number, host = LOOPBACK): Promise<number> {
  const server = createServer().listen(port, host);
  await once(server, 'listening');
  const address = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return address.port;
}

const handedOut = new Set<number>();

/** Never the same twice: the server that got it first may not be listening yet. */
export async function freePort(): Promise<number> {
  const port = await tryPort(0);
  if (handedOut.has(port)) return freePort();
  handedOut.add(port);
  return port;
}
