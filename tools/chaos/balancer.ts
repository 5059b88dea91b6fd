import { once } from 'node:events';
import { type AddressInfo, connect, createServer } from 'node:net';
import { pipeline } from 'node:stream';
import { itemAt } from '#domain';
import { LOOPBACK } from '#local-servers';

/** Hands connections to the ports in turn, dead or alive. Resolves to its URL. */
export async function balance(ports: readonly number[]): Promise<string> {
  let turn = 0;
  const server = createServer({ noDelay: true }, (caller) => {
    turn += 1;
    const replica = connect({ host: LOOPBACK, port: itemAt(ports, turn % ports.length), noDelay: true });
    pipeline(caller, replica, caller, () => undefined);
  });
  await once(server.listen(0, LOOPBACK).unref(), 'listening');
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}`;
}
