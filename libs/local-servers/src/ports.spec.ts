import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { freePort, LOOPBACK, tryPort } from './ports';

it('keeps a free port from those who ask for any, but not from its own server', async () => {
  const reserved = await Promise.all(Array.from({ length: 100 }, freePort));
  const givenToOthers = [];
  for (let attempt = 0; attempt < 1000; attempt++) {
    const other = createServer().listen(0, LOOPBACK);
    await once(other, 'listening');
    givenToOthers.push((other.address() as AddressInfo).port);
    await once(other.close(), 'close');
  }

  expect(givenToOthers.filter((port) => reserved.includes(port))).toEqual([]);
  await Promise.all(reserved.map((port) => tryPort(port)));
});
