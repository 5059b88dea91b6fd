import type { ApiClient } from '#api-client';
import {
  advanceClock,
  apply,
  callEvent,
  closePeriod,
  type EventInput,
  getClock,
  getClose,
  listDeliveries,
  publishProgram,
  registerContracts,
  uploadReadings,
} from '#contracts';
import { type Day, groupBy, instantOf, itemAt, parseDay, parseEventTime, type Program, withEvents } from '#domain';
import { shippedPrograms } from '#programs';
import { printTables } from '../../output/print-tables';
import { print } from '../../output/terminal';
import { count } from '../../output/text';
import { waitForServices } from '../../platform/catch-up';
import { reportPages } from '../../report/report';
import { DEMO_SITES, demoReadings } from './sites';

const original = withEvents(itemAt(shippedPrograms, 0));

/** Real rules under an id of its own, so that the demo is never mistaken for a real program's money. */
export const DEMO_PROGRAM: Program = {
  ...original,
  // The made-up sites lie in no real grid area.
  membership: {
    ...original.membership,
    conditions: original.membership.conditions.filter(({ rule }) => rule !== 'grid-area'),
  },
  id: 'demo',
  name: { ja: '節電プログラム（デモ・架空）', en: 'made-up demo program' },
};

const FIRST_DATE = '2024-07-01';
export const DEMO_START = `${FIRST_DATE}T00:00:00+09:00`;

const EVENTS: EventInput[] = [
  { id: 'heat-wave-1', date: '2024-07-24', start: '17:00', end: '19:00', direction: 'down', unitPrice: '33' },
  { id: 'heat-wave-2', date: '2024-07-30', start: '16:00', end: '18:30', direction: 'down', unitPrice: '45' },
];

/** Runs one month through the gateway, as a retailer's systems and staff would. Each step can be repeated. */
export async function playDemo(api: ApiClient): Promise<void> {
  const programId = DEMO_PROGRAM.id;
  await print(`\nDemo: July 2024, under the rules of ${original.id}. The sites and their readings are made up.\n\n`);
  await enroll(api);

  let unreported = parseDay(FIRST_DATE);
  async function liveUntil(day: Day): Promise<void> {
    const to = instantOf(day, 0);
    if (to > new Date((await api.call(getClock, {})).now)) {
      await api.call(advanceClock, { body: { to: to.toISOString() } });
    }
    const days = Array.from({ length: day - unreported }, (_, index) => unreported + index);
    await api.call(uploadReadings, { body: { readings: demoReadings(days, EVENTS.map(parseEventTime)) } });
    unreported = day;
  }

  for (const event of EVENTS) {
    await liveUntil(parseDay(event.date) - 1);
    const { calledSites } = await api.call(callEvent, {
      programId,
      body: { ...event, cause: 'tight-supply-advisory' },
    });
    const { id, date, start, end, unitPrice } = event;
    await print(`Called ${count(calledSites, 'site')} to ${id}: ${date} ${start}–${end}, ${unitPrice} yen per kWh.\n`);
  }
  await liveUntil(parseDay('2024-08-01'));
  const { id: closeId } = await api.call(closePeriod, { programId, period: '2024-07' });
  await waitForServices(api, 'Closing the month', { andNotices: true });

  const { credits } = await api.call(getClose, { programId, closeId });
  await print(`${await describeMail(api)}\nClosed the month: ${count(credits, 'settlement event')} for billing.\n\n`);
  await printTables(programId, reportPages(api, programId));
}

async function enroll(api: ApiClient): Promise<void> {
  const programId = DEMO_PROGRAM.id;
  const contracts = DEMO_SITES.map(({ supplyPoint }, index) => {
    const id = `demo-${index + 1}`;
    return { id, customerId: id, supplyPoint, startsOn: FIRST_DATE, portalLevel: 'full' as const };
  });

  await api.call(publishProgram, { programId, body: DEMO_PROGRAM });
  await api.call(registerContracts, { body: { contracts } });
  for (const { id } of contracts) {
    await api.call(apply, {
      programId,
      body: { id, contractId: id, acceptsTerms: true, applicantId: id, emails: [`${id}@example.com`] },
    });
  }
  await print(`${DEMO_SITES.map(({ supplyPoint, story }) => `${supplyPoint}  ${story}\n`).join('')}\n`);
}

async function describeMail(api: ApiClient): Promise<string> {
  const { items } = await api.call(listDeliveries, { programId: DEMO_PROGRAM.id });
  const tallies = [...groupBy(items, ({ status }) => status)].map(
    ([status, { length }]) => `${length} ${status}${status === 'kept' ? ' and not sent, as SMTP_URL is not set' : ''}`,
  );
  return `Mail to members: ${tallies.join(', ')}.`;
}
