import {
  countDeliveries,
  findContracts,
  getEvent,
  getEventTotals,
  getLedger,
  getReport,
  listCalls,
  listEvents,
  listIncompleteEvents,
  listLackingSites,
  listPeriods,
  MOST_ITEMS_PER_REQUEST,
  previewClose,
  registerCustomers,
} from '#contracts';
import { inChunks } from '#domain';
import type { Platform } from './platform';
import { contractOf, EVENTS, PERIOD, PROGRAM, supplyPointOf } from './sites';
import { percentile, time } from './stopwatch';

const TRIES = 5;
const limit = 20;

export interface ConsoleRun {
  /** The median of the slowest request that a list or a site's page makes. */
  readonly listMs: number;
  /** The same for those that count an event's sites. */
  readonly countMs: number;
  readonly previewSeconds: number;
}

/** What the console asks for, on a platform that holds the month. */
export async function runConsoleLists(platform: Platform, sites: number): Promise<ConsoleRun> {
  const { api } = platform;
  await time('setting up: naming the customers', () => nameCustomers(platform, sites));
  const [programId, last] = [PROGRAM, sites - 1];
  const event = { programId, eventId: EVENTS[0].id };

  const listMs = await slowestOf({
    'all sites': () => api.call(findContracts, { limit }),
    'a late page of them': () => api.call(findContracts, { limit, after: contractOf(last - limit) }),
    'a search that fits all supply points': () => api.call(findContracts, { limit, search: '03' }),
    'a search that fits all names': () => api.call(findContracts, { limit, search: 'サンプル' }),
    'a search for one name': () => api.call(findContracts, { limit, search: `需要家 ${last}` }),
    'a search for one supply point': () => api.call(findContracts, { limit, search: supplyPointOf(last) }),
    "a site's results": () => api.call(getReport, { programId, supplyPoint: supplyPointOf(last) }),
    "a site's ledger": () => api.call(getLedger, { contractId: contractOf(last) }),
    events: () => api.call(listEvents, { programId, limit }),
    'incomplete events': () => api.call(listIncompleteEvents, { limit }),
    periods: () => api.call(listPeriods, { programId, limit }),
    'called sites': () => api.call(listCalls, { ...event, limit }),
    'lacking sites': () => api.call(listLackingSites, { ...event, limit }),
  });
  const countMs = await slowestOf({
    'an event': () => api.call(getEvent, event),
    'its totals': () => api.call(getEventTotals, event),
    'its notices': () => api.call(countDeliveries, event),
  });
  const previewSeconds = await time("a close's preview", () =>
    api.call(previewClose, { programId, period: PERIOD, limit }),
  );
  return { listMs, countMs, previewSeconds };
}

async function nameCustomers(platform: Platform, sites: number): Promise<void> {
  for (const some of inChunks(new Array<never>(sites).keys(), MOST_ITEMS_PER_REQUEST)) {
    const customers = some.map((site) => ({
      id: contractOf(site),
      name: `サンプル需要家 ${site}`,
      kind: 'household' as const,
    }));
    await platform.api.call(registerCustomers, { body: { customers } });
  }
  await platform.catchUp();
}

async function slowestOf(requests: Record<string, () => Promise<unknown>>): Promise<number> {
  const medians: number[] = [];
  for (const [name, request] of Object.entries(requests)) {
    const milliseconds: number[] = [];
    while (milliseconds.length < TRIES) {
      const start = performance.now();
      await request();
      milliseconds.push(performance.now() - start);
    }
    medians.push(percentile(milliseconds, 50));
    console.error(`the console, ${name}: ${percentile(milliseconds, 50).toFixed(0)} ms`);
  }
  return Math.max(...medians);
}
