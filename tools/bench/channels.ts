import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';
import { allowWebhookOrigins, type ChannelName, createWebhook, type Notice } from '#contracts';
import { runSql } from '#harness';
import { freePort, LocalLine, LOOPBACK } from '#local-servers';
import { assertAgree } from './agreement';
import { Platform, type Transport } from './platform';
import type { Servers } from './servers';
import { contractOf, EVENTS } from './sites';
import { time } from './stopwatch';

/** The seconds from the operator's request until a channel's server has taken the last call. */
export type CallTimes = Record<ChannelName, number> & { readonly mailAlone: number };

/** Who has been told on one channel, and when the last was. */
class Arrivals {
  readonly contractIds: string[] = [];
  lastAt = 0;

  note(contractIds: readonly string[]): void {
    this.contractIds.push(...contractIds);
    this.lastAt = performance.now();
  }
}

/** Calls all members by mail alone, and then to another event on all three channels at once. */
export async function runChannels(servers: Servers, transport: Transport, sites: number): Promise<CallTimes> {
  const arrivals = { email: new Arrivals(), line: new Arrivals(), webhook: new Arrivals() };
  const [smtpPort, webhookPort] = [await freePort(), await freePort()];
  const smtp = new SMTPServer({
    authOptional: true,
    disableReverseLookup: true,
    disabledCommands: ['STARTTLS'],
    closeTimeout: 1,
    onData(stream, { envelope }, done): void {
      arrivals.email.note(envelope.rcptTo.map(({ address }) => address.replace('@example.com', '')));
      stream.on('end', () => done()).resume();
    },
  });
  await once(smtp.on('error', () => undefined).listen(smtpPort, LOOPBACK), 'listening');
  const endpoint = createServer((request, response) => {
    void json(request).then((body) => {
      arrivals.webhook.note((body as { notices: Notice[] }).notices.map(({ contractId }) => contractId));
      response.end();
    });
  });
  await once(endpoint.listen(webhookPort, LOOPBACK), 'listening');
  const line = await new LocalLine().start();
  line.mishap = ({ to }): undefined => {
    arrivals.line.note(to);
  };

  const settings = {
    SMTP_URL: `smtp://${LOOPBACK}:${smtpPort}`,
    SMTP_FROM: 'setsuden@example.com',
    SMTP_CONNECTIONS: '100',
    ...line.settings,
  };
  const members = Array.from({ length: sites }, (_, site) => contractOf(site));
  return Platform.use(servers, transport, settings, async (platform) => {
    async function call(index: 0 | 1, channels: readonly ChannelName[]): Promise<(channel: ChannelName) => number> {
      const startedAt = performance.now();
      await time(`a call by ${channels.join(', ')}`, () => platform.call(EVENTS[index]).then(() => platform.catchUp()));
      for (const channel of channels) {
        assertAgree(`The calls by ${channel} and the members`, arrivals[channel].contractIds.splice(0), members);
      }
      return (channel) => (arrivals[channel].lastAt - startedAt) / 1000;
    }

    await platform.enroll(sites);
    const mailAlone = (await call(0, ['email']))('email');
    await addChannels(platform, `http://${LOOPBACK}:${webhookPort}`);
    const secondsOf = await call(1, ['email', 'line', 'webhook']);
    return { mailAlone, email: secondsOf('email'), line: secondsOf('line'), webhook: secondsOf('webhook') };
  }).finally(() => {
    smtp.close();
    endpoint.close().closeAllConnections();
    line.stop();
  });
}

/** Members link LINE one by one, which is not what is measured, so their links are written straight to the table. */
async function addChannels({ api, databaseUrl }: Platform, url: string): Promise<void> {
  await api.call(allowWebhookOrigins, { body: { origins: [url] } });
  await api.call(createWebhook, { body: { url } });
  await runSql(
    databaseUrl,
    `INSERT INTO notification.choices (customer_id, line_user_id, linked_at, followed_at)
     SELECT customer_id, id, now(), now() FROM notification.contracts`,
  );
}
