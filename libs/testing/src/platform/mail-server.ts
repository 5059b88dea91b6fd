import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import PostalMime, { type Email } from 'postal-mime';
import { SMTPServer } from 'smtp-server';
import { freePort, LOOPBACK } from '#local-servers';

/** A real SMTP server on loopback that keeps what it is sent. */
export class MailServer {
  readonly received: Email[] = [];
  /** The reply code with which each of these recipients is turned away. */
  readonly refusals = new Map<string, number>();
  url = '';

  private readonly server = new SMTPServer({
    disabledCommands: ['AUTH', 'STARTTLS'],
    disableReverseLookup: true,
    closeTimeout: 1,
    onRcptTo: ({ address }, _, done): void => {
      const responseCode = this.refusals.get(address);
      done(responseCode === undefined ? null : Object.assign(new Error('Mailbox unavailable'), { responseCode }));
    },
    onData: (stream, _, done): void => {
      buffer(stream)
        .then(async (bytes) => this.received.push(await PostalMime.parse(bytes)))
        .then(() => done(), done);
    },
  }).on('error', () => undefined);

  async start(): Promise<void> {
    const port = await freePort();
    await once(this.server.listen(port, LOOPBACK), 'listening');
    this.url = `smtp://${LOOPBACK}:${port}`;
  }

  stop(): Promise<void> {
    return new Promise((resolve) => this.server.close(resolve));
  }
}
