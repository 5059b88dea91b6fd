import { pipeline } from 'node:stream/promises';
import pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { type Day, formatDay, formatSlotBoundary, MISSING, SLOTS_PER_DAY, slotsBetween } from '#domain';
import { daysIn, inPieces } from './files';
import { MEASURE, RESULT_LINES, REWARD, REWARD_LINES, TABLES } from './peer-sql';
import type { Servers } from './servers';
import { correctionsOf, EVENTS, FIRST_DAY, LAST_DAY } from './sites';
import { time } from './stopwatch';

/** A month's results and rewards, as `reportLines` writes them. */
export type Answers = Record<'results' | 'rewards', readonly string[]>;

export interface PeerRun {
  readonly loadSeconds: number;
  readonly jobSeconds: number;
  readonly bytes: number;
  readonly answers: Answers;
}

/** It is spared the reading of a file: its rows come ready for COPY, with a key of four bytes for each site. */
export function runPeer(servers: Servers, sites: number): Promise<PeerRun> {
  return servers.withDatabase(async (url) => {
    const client = new pg.Client({ connectionString: url });
    await client.connect();
    const linesOf = async (query: string): Promise<string[]> =>
      (await client.query<{ line: string }>(query)).rows.map(({ line }) => line);
    try {
      await prepare(client, sites);
      const loadSeconds = await time('peer: load', () =>
        pipeline(inPieces(copyText(sites)), client.query(copyFrom('COPY readings FROM STDIN'))),
      );
      const restSeconds = await time('peer: correct, measure and reward', () => settle(client, sites));
      const answers = { results: await linesOf(RESULT_LINES), rewards: await linesOf(REWARD_LINES) };
      return { loadSeconds, jobSeconds: loadSeconds + restSeconds, bytes: await servers.sizeOf(url), answers };
    } finally {
      await client.end();
    }
  });
}

async function prepare(client: pg.Client, sites: number): Promise<void> {
  await client.query(TABLES);
  await client.query(
    `INSERT INTO sites SELECT site, '03' || lpad(site::text, 20, '0') FROM generate_series(0, $1 - 1) site`,
    [sites],
  );
  for (const { id, date, start, end, unitPrice } of EVENTS) {
    await client.query('INSERT INTO events VALUES ($1, $2, $3, $4, $5)', [id, date, start, end, unitPrice]);
  }
}

const stampOf = (day: Day, slot: number): string => `${formatDay(day)} ${formatSlotBoundary(slot)}`;

function* copyText(sites: number): Generator<string> {
  const stamps = Array.from({ length: LAST_DAY - FIRST_DAY + 1 }, (_, index) =>
    slotsBetween(0, SLOTS_PER_DAY).map((slot) => `\t${stampOf(FIRST_DAY + index, slot)}\t`),
  );
  for (const [site, day, readings] of daysIn({ sites, firstDay: FIRST_DAY, lastDay: LAST_DAY })) {
    let rows = '';
    readings.forEach((wh, slot) => {
      if (wh !== MISSING) rows += `${site}${stamps[day - FIRST_DAY]?.[slot] ?? ''}${wh}\n`;
    });
    yield rows;
  }
}

async function settle(client: pg.Client, sites: number): Promise<void> {
  const corrections = correctionsOf(sites).map(({ site, day, slot, wh }) => ({ site, start: stampOf(day, slot), wh }));
  await client.query(
    `INSERT INTO readings SELECT * FROM json_populate_recordset(NULL::readings, $1) ON CONFLICT (site, start) DO UPDATE SET wh = excluded.wh`,
    [JSON.stringify(corrections)],
  );
  await client.query('ANALYZE');
  for (const { id } of EVENTS) await client.query(MEASURE, [id, formatDay(FIRST_DAY)]);
  await client.query(REWARD);
}
