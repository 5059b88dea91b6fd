import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  type Credit,
  type Envelope,
  getReconciliation,
  getSiteReadings,
  listDeadLetters,
  listDeliveries,
  listStatements,
  type ReportedReward,
  topics,
} from '#contracts';
import { formatDay, formatSlotStart, groupBy, parseDay } from '#domain';
import { outputOf, reportLines, setsuden, totalOf } from '#harness';
import type { Broker } from './broker';
import type { LineUsers } from './line-users';
import { toCsv } from './meters';
import { persist } from './persist';
import type { Retailer } from './retailer';
import type { Stage } from './stage';
import { contractOf, ON_LINE, SITES, type Story } from './story';

/** A promise of the platform's, as two lists of lines that must be the same. */
export interface Check {
  readonly promise: string;
  readonly expected: readonly string[];
  readonly found: readonly string[];
}

/** Asks the platform only as its users can, and expects only what the story sent or `setsuden settle` computes. */
export class Checks {
  constructor(
    private readonly stage: Stage,
    private readonly story: Story,
    private readonly retailer: Retailer,
    private readonly broker: Broker,
    private readonly line: LineUsers,
  ) {}

  async all(): Promise<Check[]> {
    const { url, adminKey } = this.stage;
    const settled = await this.settle();
    const reported = outputOf(
      await setsuden('report', '--program', this.story.program.id, '--json', '--url', url, '--api-key', adminKey),
    );
    const { rewards } = JSON.parse(settled) as { rewards: ReportedReward[] };
    const { items: letters } = await this.retailer.call(listDeadLetters, {});
    return [
      await this.readings(),
      { promise: 'The report equals `setsuden settle`', expected: reportLines(settled), found: reportLines(reported) },
      ...(await this.credits(rewards)),
      await this.ledger(rewards),
      ...(await this.notices()),
      { promise: 'No fault made a dead letter', expected: [], found: letters.map(({ error }) => error) },
    ];
  }

  private async settle(): Promise<string> {
    const { program, meters, events } = this.story;
    const rows = events.map(({ id, date, start, end, direction, unitPrice }) =>
      [id, date, start, end, direction, unitPrice].join(),
    );
    const files = {
      program: JSON.stringify(program),
      readings: toCsv(meters.all),
      events: ['event_id,date,start,end,direction,unit_price', ...rows, ''].join('\n'),
    };
    const flags = Object.entries(files).flatMap(([name, content]) => {
      writeFileSync(join(this.stage.folder, name), content);
      return [`--${name}`, join(this.stage.folder, name)];
    });
    return outputOf(await setsuden('settle', ...flags, '--json'));
  }

  private async readings(): Promise<Check> {
    const { story, retailer } = this;
    const found: string[] = [];
    for (const supplyPoint of SITES) {
      for (let month = -1; month < story.months; month += 1) {
        const [from, to] = [formatDay(story.firstOf(month)), formatDay(story.firstOf(month + 1) - 1)];
        for (const { date, kwh } of (await retailer.call(getSiteReadings, { supplyPoint, from, to })).items) {
          const day = parseDay(date);
          found.push(
            ...kwh.flatMap((value, slot) =>
              value === null ? [] : `${supplyPoint} ${formatSlotStart(day, slot)} ${value}`,
            ),
          );
        }
      }
    }
    const expected = story.meters.all.map(({ supplyPoint, start, kwh }) => `${supplyPoint} ${start} ${kwh}`);
    return { promise: 'Every acknowledged reading is stored', expected, found };
  }

  /** As billing reads them: from the topic, dropping an id that it has seen. */
  private async credits(rewards: readonly ReportedReward[]): Promise<Check[]> {
    const records = await persist(() => this.broker.read([topics.settlementEvents.name]));
    const events = records.map(({ value }) => JSON.parse(value) as Envelope & { data: Credit });
    const credits = [...groupBy(events, ({ id }) => id).values()].map(([first]) => first.data);
    const nameOf = ({ contractId, period, revision }: Credit): string => `${contractId} ${period} ${revision}`;
    const versions = new Map(events.map(({ id, data }) => [id + JSON.stringify(data), data]));
    return [
      {
        promise: `Billing sees each credit under exactly one id, in ${events.length} messages`,
        expected: [...new Set(credits.map(nameOf))],
        found: [...versions.values()].map(nameOf),
      },
      {
        promise: 'Its credits add up to the rewards of `settle`',
        expected: totalsOf(rewards),
        found: totalsOf(credits),
      },
    ];
  }

  private async ledger(rewards: readonly ReportedReward[]): Promise<Check> {
    const { story, retailer } = this;
    const month = formatDay(story.firstOf(story.months + 2)).slice(0, 7);
    const { isBalanced, closing } = await retailer.call(getReconciliation, { programId: story.program.id, month });
    const earned = totalOf(rewards.flatMap(({ amount, tax }) => [amount, tax]));
    const billed = totalOf(story.bills.map(({ discount }) => discount));
    return {
      promise: `The ledger balances, and the bills had all ${earned} yen off`,
      expected: ['balanced true', `earned ${earned}`, `discounted ${earned}`, `billed ${earned}`],
      found: [
        `balanced ${String(isBalanced)}`,
        `earned ${closing.earned}`,
        `discounted ${closing.discounted}`,
        `billed ${billed}`,
      ],
    };
  }

  private async notices(): Promise<Check[]> {
    const { retailer, story } = this;
    const programId = story.program.id;
    const statements = await retailer.listAll((page) => retailer.call(listStatements, { programId, ...page }));
    const mails = await retailer.listAll((page) => retailer.call(listDeliveries, { channel: 'email', ...page }));
    const expected = [
      ...statements.map(({ supplyPoint }) => `${supplyPoint} statement`),
      ...SITES.flatMap((site) => [
        ...story.events.map(() => `${site} call`),
        ...Array<string>(story.months).fill(`${site} announcement`),
        ...Array<string>(story.months).fill(`${site} reminder`),
      ]),
    ];
    return [
      {
        promise: 'Members are told each thing once',
        expected,
        found: mails.map(({ notice }) => `${notice.supplyPoint} ${notice.kind}`),
      },
      {
        promise: `Those on LINE get each there once, in ${this.stage.line.requests.length} requests`,
        expected: mails
          .filter(({ notice }) => ON_LINE.includes(notice.supplyPoint))
          .map(({ notice }) => `${notice.supplyPoint} ${notice.subject}`),
        found: SITES.flatMap((site) => this.line.titlesOf(contractOf(site)).map((title) => `${site} ${title}`)),
      },
    ];
  }
}

function totalsOf(rows: readonly Pick<Credit, 'supplyPoint' | 'period' | 'amount' | 'tax'>[]): string[] {
  return [...groupBy(rows, ({ supplyPoint, period }) => `${supplyPoint} ${period}`)]
    .map(
      ([name, each]) => `${name} ${totalOf(each.map(({ amount }) => amount))} + ${totalOf(each.map(({ tax }) => tax))}`,
    )
    .filter((line) => !line.endsWith(' 0 + 0'));
}

/** The lines that one side has more often than the other. */
export function differencesIn({ expected, found }: Check): string[] {
  const surplus = new Map<string, number>();
  for (const line of found) surplus.set(line, (surplus.get(line) ?? 0) + 1);
  for (const line of expected) surplus.set(line, (surplus.get(line) ?? 0) - 1);
  return [...surplus].flatMap(([line, count]) =>
    count === 0 ? [] : `${line} (${Math.abs(count)} too ${count > 0 ? 'many' : 'few'})`,
  );
}
