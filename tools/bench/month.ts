import { closePeriod, type Credit, getReport, listSettlementEvents, schemaOf, SERVICES, topics } from '#contracts';
import { reportLines, RunFailure } from '#harness';
import { assertAgree } from './agreement';
import type { Answers } from './peer';
import type { Platform } from './platform';
import { quoteDuring } from './quotes';
import type { Servers } from './servers';
import { EVENTS, PERIOD, PROGRAM } from './sites';
import { time } from './stopwatch';
import type { Workload } from './workload';

export interface MonthRun {
  readonly callSeconds: number;
  readonly loadSeconds: number;
  readonly closeSeconds: number;
  /** The 99th percentile, during the close. */
  readonly quoteMs: number;
  readonly jobSeconds: number;
  readonly bytes: number;
  readonly logBytes: number;
}

/** The whole job. As in life, the members are enrolled and called beforehand; telling them their results runs alongside. */
export async function runMonth(
  servers: Servers,
  platform: Platform,
  { paths, sites }: Workload,
  expected: Answers,
): Promise<MonthRun> {
  const callSeconds = await time('setting up: calling four events', async () => {
    for (const event of EVENTS) await platform.call(event);
    await platform.catchUp();
  });

  const loadSeconds = await time('load', async () => {
    await time('  of which reading, checking and staging', () => platform.uploadFile(paths.readings));
    await platform.catchUp();
  });
  const measureSeconds = await time('correct and measure', async () => {
    await platform.uploadFile(paths.corrections);
    await platform.advanceTo('2024-08-01T00:00');
    await platform.catchUp({ skipsNotices: true });
  });
  let credits: Credit[] = [];
  const closing = time('close, and read the settlement events', async () => {
    await platform.api.call(closePeriod, { programId: PROGRAM, period: PERIOD });
    await platform.catchUp({ skipsNotices: true });
    credits = await readCredits(platform);
  });
  const [closeSeconds, quotes] = await Promise.all([closing, quoteDuring(platform, sites, closing)]);
  if (credits.length === 0) throw new RunFailure('nothing was credited; among so few sites, the gaps hold the close');
  await time('afterwards: the rest of the notices', () => platform.catchUp());

  assertAgree(
    "The platform's credits and the expected rewards",
    reportLines(JSON.stringify({ results: [], rewards: credits })),
    expected.rewards,
  );
  assertAgree("The platform's results and the expected ones", await readResults(platform), expected.results);
  await awaitPruning(platform);
  const [bytes, logBytes] = [await servers.sizeOf(platform.databaseUrl), platform.logBytes()];
  const jobSeconds = loadSeconds + measureSeconds + closeSeconds;
  return { callSeconds, loadSeconds, closeSeconds, quoteMs: quotes.p99, jobSeconds, bytes, logBytes };
}

async function readCredits({ api }: Platform): Promise<Credit[]> {
  const credits: Credit[] = [];
  for (let page = { next: '0', hasMore: true }; page.hasMore;) {
    const { items, ...rest } = await api.call(listSettlementEvents, { after: page.next, limit: 1000 });
    credits.push(...items.map(({ data }) => data));
    page = rest;
  }
  return credits;
}

export async function readResults({ api }: Platform): Promise<string[]> {
  const lines: string[] = [];
  for (let after: string | null | undefined; after !== null;) {
    const { results, next } = await api.call(getReport, { programId: PROGRAM, after, limit: 1000 });
    lines.push(...reportLines(JSON.stringify({ results, rewards: [] })));
    after = next;
  }
  return lines;
}

export async function awaitPruning(platform: Platform): Promise<void> {
  const passing = Object.values(topics).filter(({ retentionDays }) => retentionDays !== 'forever');
  const names = passing.map(({ name }) => `'${name}'`).join();
  for (const service of SERVICES) await platform.awaitNone(`${schemaOf(service)}.outbox WHERE topic IN (${names})`);
}
