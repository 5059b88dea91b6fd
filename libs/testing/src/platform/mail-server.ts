import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { afterAll, beforeAll } from '@jest/globals';
import PostalMime, { type Email } from 'postal-mime';
import { SMTPServer, type SMTPServerOptions } from 'smtp-server';
import { makeCertificate } from '#harness';
import { freePort, LOOPBACK } from '#local-servers';
import { Scratch } from '../scratch';

const [USER, PASSWORD] = ['setsuden', 'p@ss/word'];

/** A real SMTP server on loopback, for the length of a suite. It takes mail only over TLS and after a login, and keeps it. */
export class MailServer {
  readonly received: Email[] = [];
  /** How each of these recipients is turned away, as in `550 5.1.1 No such user`. `silence` never answers. */
  readonly refusals = new Map<string, string>();
  /** What the platform needs to send here. */
  settings: NodeJS.ProcessEnv = {};

  constructor(tls: 'STARTTLS' | 'implicit') {
    let server: SMTPServer | undefined;
    afterAll(() => new Promise<void>((resolve) => (server ? server.close(resolve) : resolve())));
    const scratch = new Scratch();

    beforeAll(async () => {
      const [{ key, cert }, port] = [makeCertificate(scratch.path('smtp')), await freePort()];
      server = new SMTPServer({
        ...this.behaviour,
        secure: tls === 'implicit',
        key: readFileSync(key),
        cert: readFileSync(cert),
      });
      await once(server.on('error', () => undefined).listen(port, LOOPBACK), 'listening');
      this.settings = {
        SMTP_URL: `${tls === 'implicit' ? 'smtps' : 'smtp'}://${USER}:${encodeURIComponent(PASSWORD)}@${LOOPBACK}:${port}`,
        SMTP_FROM: 'Setsuden <setsuden@example.com>',
        NODE_EXTRA_CA_CERTS: cert,
      };
    });
  }

  to(address: string): Email[] {
    return this.received.filter(({ to }) => to?.[0]?.address === address);
  }

  private get behaviour(): SMTPServerOptions {
    return {
      disableReverseLookup: true,
      closeTimeout: 1,
      onAuth: ({ username, password }, _, done): void => {
        if (username === USER && password === PASSWORD) done(null, { user: username });
        else done(new Error('Wrong password'));
      },
      onRcptTo: ({ address }, _, done): void => {
        const refusal = this.refusals.get(address);
        if (refusal === 'silence') return;
        done(
          refusal ? Object.assign(new Error(refusal.slice(4)), { responseCode: Number(refusal.slice(0, 3)) }) : null,
        );
      },
      onData: (stream, _, done): void => {
        buffer(stream)
          .then(async (bytes) => this.received.push(await PostalMime.parse(bytes)))
          .then(() => done(), done);
      },
    };
  }
}
