import { once } from 'node:events';
import { SMTPServer } from 'smtp-server';
import { freePort, LOOPBACK } from '#local-servers';
import { assertAgree } from './agreement';
import { Platform, type Transport } from './platform';
import type { Servers } from './servers';
import { contractOf, EVENTS } from './sites';
import { time } from './stopwatch';

/** Resolves to the mails a second, from the operator's request until the last is taken and recorded. */
export async function runMail(servers: Servers, transport: Transport, sites: number): Promise<number> {
  const recipients: string[] = [];
  const server = new SMTPServer({
    authOptional: true,
    disableReverseLookup: true,
    disabledCommands: ['STARTTLS'],
    closeTimeout: 1,
    onData(stream, { envelope }, done): void {
      recipients.push(...envelope.rcptTo.map(({ address }) => address));
      stream.on('end', () => done()).resume();
    },
  });
  const port = await freePort();
  await once(server.on('error', () => undefined).listen(port, LOOPBACK), 'listening');

  const settings = {
    SMTP_URL: `smtp://${LOOPBACK}:${port}`,
    SMTP_FROM: 'setsuden@example.com',
    SMTP_CONNECTIONS: '100',
  };
  const seconds = await Platform.use(servers, transport, settings, async (platform) => {
    await platform.enroll(sites);
    return time('call and mail', () => platform.call(EVENTS[0]).then(() => platform.catchUp()));
  }).finally(() => server.close());

  const members = Array.from({ length: sites }, (_, site) => `${contractOf(site)}@example.com`);
  assertAgree('The mails and the members', recipients, members);
  return sites / seconds;
}
