import { once } from 'node:events';
import { createServer } from 'node:net';
import { createInterface } from 'node:readline';
import { Smtp } from './smtp';

/** Sends a mail to a server that gives `reply` at one stage, byte for byte, and takes all else. */
async function outcomeOf(stage, reply, recipient = 'member@example.com') {
  const server = createServer((socket) => {
    const answer = (at, usual) => socket.write(`${at === stage ? reply : usual}\r\n`);
    let isInMessage = false;
    socket.on('error', () => undefined);
    answer('greeting', '220 ready');
    createInterface(socket)
      .on('error', () => undefined)
      .on('line', (line) => {
        if (isInMessage) {
          isInMessage = line !== '.';
          if (!isInMessage) answer('message', '250 taken');
        } else {
          isInMessage = line === 'DATA';
          answer(line.slice(0, 4), isInMessage ? '354 go on' : '250 ok');
        }
      });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  jest.replaceProperty(process, 'env', {
    SMTP_URL: `smtp://127.0.0.1:${server.address().port}`,
    SMTP_FROM: 'a@example.com',
    SETSUDEN_PUBLIC_URL: 'https://example.com',
  });
  const smtp = new Smtp();
  jest.restoreAllMocks();

  const { status, cause } = await smtp.deliver('n', recipient, { subject: 's', text: 't' });
  smtp.onApplicationShutdown();
  await new Promise((resolve) => server.close(resolve));
  return `${status} ${cause}`;
}

describe.each([
  [
    'queued sender-refused',
    [
      ['SES', 'message', '554 Message rejected: Email address is not verified.'],
      ['SES', 'message', '454 Throttling failure: Daily message quota exceeded'],
      ['Postfix', 'RCPT', '554 5.7.1 <member@example.com>: Relay access denied'],
      ['Postfix', 'RCPT', '454 4.7.1 <member@example.com>: Relay access denied'],
      ['Postfix', 'RCPT', '554 5.7.1 <member@example.com>: Recipient address rejected: Access denied'],
      ['Postfix', 'RCPT', '550 5.1.0 <a@example.com>: Sender address rejected: User unknown in local recipient table'],
      ['Postfix', 'RCPT', '504 5.5.2 <host>: Helo command rejected: need fully-qualified hostname'],
      ['Gmail', 'message', '550 5.4.5 Daily sending quota exceeded.'],
      ['Gmail', 'message', '550-5.7.26 This mail is unauthenticated.\r\n550 5.7.26 - gsmtp'],
      ['Exchange', 'message', '554 5.2.2 mailbox full; STOREDRV.Submission.Exception:QuotaExceededException'],
      ['Exchange', 'message', '554 5.2.252 SendAsDenied'],
      ['Exchange', 'MAIL', '530 5.7.57 Client was not authenticated'],
      ['SoftBank', 'RCPT', '553 example.com does not exist'],
      ['any', 'RCPT', '550 5.1.1 <a@example.com>: Sender address rejected'],
      ['any', 'MAIL', '550 5.1.1 User unknown'],
      ['any', 'greeting', '554 No service'],
      ['any', 'message', '554 Something never seen before'],
    ],
  ],
  [
    'queued server-unavailable',
    [
      ['SES', 'greeting', '421 Too many concurrent SMTP connections'],
      ['Gmail', 'RCPT', '421 4.7.0 Try again later, closing connection.'],
    ],
  ],
  [
    'queued deferred',
    [
      ['SES', 'message', '451 Temporary service failure'],
      ['Gmail', 'RCPT', '550 5.2.1 The user you are trying to contact is receiving mail at a rate that prevents it'],
    ],
  ],
  ['queued mailbox-full', [['Gmail', 'RCPT', '452 4.2.2 The email account is over quota.']]],
  [
    'failed mailbox-full',
    [
      ['Gmail', 'RCPT', '552 5.2.2 The email account is over quota.'],
      ['docomo', 'message', '552 Too much mail data member@example.com'],
    ],
  ],
  [
    'failed recipient-refused',
    [
      ['Postfix', 'RCPT', '501 5.1.3 Bad recipient address syntax'],
      ['Postfix', 'RCPT', '504 5.5.2 <a@gmail>: Recipient address rejected: need fully-qualified address'],
      ['Exim', 'RCPT', '550 Unrouteable address'],
      ['Exim', 'RCPT', '501 <a..b@example.com>: malformed address'],
      ['SES', 'message', '554 Transaction failed: Illegal address'],
      ['SES', 'message', '554 Transaction failed: Local address contains control or whitespace'],
      ['Exchange', 'RCPT', '550 5.4.1 Recipient address rejected: Access denied.'],
      ['docomo', 'message', '550 Unknown user member@example.com'],
      ['au', 'RCPT', '550 <member@example.com>: User unknown'],
      ['SoftBank', 'RCPT', '550 Invalid recipient: <member@example.com>'],
      ['any', 'RCPT', '553 5.1.2 The recipient address is not a valid address'],
      ['any', 'message', '550 5.1.1 User unknown'],
    ],
  ],
  [
    'failed no-such-address',
    [
      [
        'Postfix',
        'RCPT',
        '550 5.1.1 <sender@example.com>: Recipient address rejected: User unknown in relay recipient table',
      ],
      ['Gmail', 'RCPT', '550-5.1.1 The email account does not exist.\r\n550 5.1.1 - gsmtp'],
      ['Gmail', 'RCPT', '550 5.2.1 The email account that you tried to reach is disabled.'],
      ['Exchange', 'RCPT', '550 5.1.10 RESOLVER.ADR.RecipientNotFound'],
    ],
  ],
])('a mail is %s', (outcome, replies) => {
  it.each(replies)('after %s at %s: %s', async (_, stage, reply) => {
    expect(await outcomeOf(stage, reply)).toBe(outcome);
  });
});

it("keeps a carrier's address with two dots, which a strict relay refuses", async () => {
  expect(await outcomeOf('RCPT', '553 5.1.3 Invalid address', 'a..b@example.com')).toBe('failed recipient-refused');
});
