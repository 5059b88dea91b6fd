import { LocalLine } from '#local-servers';
import { Caller } from '../support/caller';
import { readingsCsv, supplyPoint } from '../support/meters';
import { check, show, step } from '../support/output';
import type { Example, Retailer } from '../support/platform';

const PROGRAM = '/v1/programs/shizuoka-green-2026';
const HOME = supplyPoint('04', 1);
const USER = 'U0123456789abcdef0123456789abcdef';

// LINE itself is never reached: this answers on loopback as LINE's documentation says.
const line = new LocalLine();

export const byLine: Example = {
  programId: 'by-line',
  startsAt: '2026-05-01 09:00',
  prepare: async () => (await line.start()).settings,
  async play(retailer) {
    await setUp(retailer);
    await link(retailer);
    await accept(retailer);
    await grant(retailer);
  },
};

/** Prints the newest message of the chat, and checks that it has these words. */
function reads(words: string): void {
  const bubbles = line.chatOf(USER).at(-1) ?? [];
  const lines = bubbles.flatMap(({ text, template }) => [
    ...(text ?? template?.text ?? '').split('\n'),
    ...(template?.actions ?? []).map(({ label }) => `[${label}]`),
  ]);
  show(lines.map((each) => `| ${each}`).join('\n'));
  if (!lines.some((each) => each.includes(words))) throw new Error(`The message should say "${words}"`);
}

async function setUp({ url, admin, backend, operator, at }: Retailer): Promise<void> {
  await at(
    '2026-05-01 09:00',
    'The retailer names its portal, and sets a reminder and quiet hours. A household joins.',
  );
  line.webhookUrl = `${url}/v1/line/webhook`;
  await admin.put('/v1/brands', {
    name: { ja: '見本でんき', en: 'Example Power' },
    contact: { ja: '', en: '' },
    portalUrl: 'https://portal.example.com/setsuden',
  });
  await operator.put('/v1/sending-rules', {
    reminders: { eveningBefore: null, minutesBefore: 60, channels: ['line'] },
    quietHours: { from: '21:00', until: '08:00' },
    lineMonthlyCap: 1000,
  });
  const facts = {
    voltage: 'low',
    billingNumber: 'b1',
    portalLevel: 'basic',
    isLinkedToPortal: true,
    hasLoggedInToApp: true,
  };
  await backend.post('/v1/contracts', {
    contracts: [{ id: 'home', customerId: 'household', supplyPoint: HOME, startsOn: '2025-04-01', ...facts }],
  });
  const application = { id: 'a1', contractId: 'home', acceptsTerms: true, language: 'en' };
  check(await backend.post(`${PROGRAM}/applications`, application), { status: 'accepted' });
}

async function link({ url, admin }: Retailer): Promise<void> {
  step("She adds the retailer's LINE account as a friend.");
  await line.follow(USER);
  reads('Link your contract');

  step('The button leads to the portal, which signs her in and sends her on. LINE then confirms who she is.');
  const page = new URL(line.buttonOf(USER, '連携する / Link').uri ?? '').searchParams.get('next') ?? '';
  const { secret } = (await admin.post('/v1/member-tokens', { customerId: 'household' })) as { secret: string };
  const member = new Caller('member', url, secret);
  const linkToken = new URL(page, url).searchParams.get('linkToken');
  await fetch(((await member.post('/v1/me/line-link', { linkToken })) as { url: string }).url);
  reads('Your contract is linked');
  check(await member.get('/v1/me/channels'), { channels: ['email', 'line'], line: { isBlocked: false } });
}

async function accept({ operator, at, catchUp }: Retailer): Promise<void> {
  await at(
    '2026-05-19 22:00',
    'Late in the evening, an operator calls an event for tomorrow. It can wait for the morning.',
  );
  const hours = { date: '2026-05-20', start: '18:00', end: '19:00' };
  check(await operator.post(`${PROGRAM}/line-previews`, { kind: 'call', date: hours.date }), {
    sites: 1,
    kinds: ['call', 'reminder', 'result'],
    allowance: { left: 1000 },
  });
  await operator.post(`${PROGRAM}/events`, {
    id: 'e1',
    ...hours,
    direction: 'down',
    unitPrice: '20',
    cause: 'spot-price',
  });
  await catchUp();
  check(await operator.get(`${PROGRAM}/events/e1/delivery-counts`), { items: [{ kind: 'call', held: { line: 1 } }] });

  await at('2026-05-20 08:00', 'The call arrives. She does not answer.');
  await catchUp();
  reads('Please save electricity on Wednesday 20 May 2026, 18:00–19:00');

  await at('2026-05-20 17:00', 'An hour before the start she is reminded, and taps.');
  await catchUp();
  reads('Reminder');
  await line.tap(USER, line.buttonOf(USER, 'Accept'));
  reads('You have accepted');
  await catchUp();
  check(await operator.get(`${PROGRAM}/events/e1`), { acceptedSites: 1, acceptedThrough: { line: 1 } });
}

async function grant({ backend, billing, operator, at, catchUp }: Retailer): Promise<void> {
  await at('2026-05-21 09:00', 'Readings come: she used 0.3 kWh in each half hour, and not her usual 0.8.');
  const except = { '2026-05-20 18:00': '0.3', '2026-05-20 18:30': '0.3' };
  await backend.post(
    '/v1/readings',
    readingsCsv('2026-05-01', '2026-05-20', [{ supplyPoint: HOME, usual: '0.8', except }]),
  );
  await catchUp();
  reads('we measured 1 kWh');

  await at('2026-05-21 12:00', 'Her points are granted.');
  await catchUp();
  reads('Reward: 20 points');
  check(await billing.get('/v1/point-grants'), { items: [{ data: { contractId: 'home', points: '20' } }] });
  check(await billing.get(`${PROGRAM}/months/2026-05/reconciliation`), {
    closing: { granted: '20' },
    isBalanced: true,
  });
  check(await operator.get('/v1/line'), { linkedCustomers: 1, allowance: { sent: 4, quota: { used: 4 } } });
}
