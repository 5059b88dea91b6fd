import { once } from 'node:events';
import { SMTPServer } from 'smtp-server';
import { freePort } from '#local-servers';
import { Smtp } from './smtp';

async function sendThrough(options, { login = '', recipient = 'member@example.com' } = {}) {
  const seen = [];
  const note = (what) => (subject, _, done) => {
    seen.push(`${what} ${subject.address ?? subject.password}`);
    done(null, { user: 'user' });
  };
  // It warns of its built-in certificate, which is the untrusted one that a test needs.
  jest.spyOn(console, 'error').mockImplementation();
  const server = new SMTPServer({
    authOptional: true,
    allowInsecureAuth: true,
    disableReverseLookup: true,
    closeTimeout: 1,
    onAuth: note('login'),
    onRcptTo: note('to'),
    onData: (stream, _, done) => stream.resume().on('end', done),
    ...options,
  }).on('error', () => undefined);
  const port = await freePort();
  await once(server.listen(port, '127.0.0.1'), 'listening');

  const settings = {
    SMTP_URL: `smtp://${login}127.0.0.1:${port}`,
    SMTP_FROM: 'a@example.com',
    SETSUDEN_PUBLIC_URL: 'https://example.com',
  };
  jest.replaceProperty(process, 'env', settings);
  const smtp = new Smtp();
  jest.restoreAllMocks();

  const { status, error } = await smtp.deliver('n', recipient, { subject: 's', text: 't' });
  smtp.onApplicationShutdown();
  await new Promise((resolve) => server.close(resolve));
  return { status, error, seen };
}

const WITHOUT_TLS = { disabledCommands: ['STARTTLS'] };

it('gives no password to a server without TLS, and keeps the mail waiting', async () => {
  expect(await sendThrough(WITHOUT_TLS, { login: 'user:secret@' })).toEqual({
    status: 'queued',
    error: expect.stringContaining('STARTTLS'),
    seen: [],
  });
});

it('gives none to a server whose certificate is not trusted', async () => {
  expect(await sendThrough({}, { login: 'user:secret@' })).toEqual({
    status: 'queued',
    error: expect.stringContaining('certificate'),
    seen: [],
  });
});

it('keeps the mail waiting where the server refuses our sender, which is no fault of the member', async () => {
  const onMailFrom = (_from, _session, done) =>
    done(Object.assign(new Error('5.1.1 Unknown sender'), { responseCode: 550 }));
  expect(await sendThrough({ ...WITHOUT_TLS, onMailFrom })).toMatchObject({ status: 'queued' });
});

it("sends to a mobile carrier's old address, with a dot before the @", async () => {
  const outcome = await sendThrough(
    { ...WITHOUT_TLS, lenientAddressParsing: true },
    { recipient: 'name.@example.com' },
  );
  expect(outcome).toMatchObject({ status: 'sent', seen: [expect.stringMatching(/^to "?name\."?@example.com$/)] });
});
