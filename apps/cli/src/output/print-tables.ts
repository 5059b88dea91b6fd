import { Decimal, inChunks } from '#domain';
import type { ReportPages, ShownResult, ShownReward } from './report-page';
import { print } from './terminal';
import { type Column, count, formatMoney, formatTable } from './text';

const ROWS_PER_TABLE = 1000;

const RESULT_COLUMNS: Column<ShownResult>[] = [
  { title: 'Site', cell: ({ supplyPoint }) => supplyPoint },
  { title: 'Event', cell: ({ eventId }) => eventId },
  { title: 'Status', cell: ({ status }) => status },
  { title: 'kWh', cell: ({ status, kwh }) => (status === 'measured' ? kwh : '-'), isFigure: true },
  { title: 'Baseline days', cell: ({ baselineDays }) => baselineDays.map((date) => date.slice(5)).join(' ') },
];

const REWARD_COLUMNS: Column<ShownReward>[] = [
  { title: 'Site', cell: ({ supplyPoint }) => supplyPoint },
  { title: 'Period', cell: ({ period }) => period },
  { title: 'kWh', cell: ({ kwh }) => kwh, isFigure: true },
  { title: 'Amount', cell: ({ amount, unit }) => formatMoney(amount, unit), isFigure: true },
  { title: 'Tax', cell: ({ tax }) => tax, isFigure: true },
  { title: '', cell: describeState },
];

export async function printTables(programId: string, pages: ReportPages): Promise<void> {
  const statuses = new Map<string, number>();
  const rewards: ShownReward[] = [];

  for await (const page of pages) {
    for (const { status } of page.results) statuses.set(status, (statuses.get(status) ?? 0) + 1);
    for (const reward of page.rewards) rewards.push(reward);
    await printRows(RESULT_COLUMNS, page.results);
  }
  await printRows(REWARD_COLUMNS, rewards);

  const results = [...statuses].map(([status, number]) => `${number.toLocaleString('en-US')} ${status}`);
  await print(`${programId}: ${results.join(', ') || 'no results'}.\n${describeTotal(rewards)}.\n`);
}

async function printRows<Row>(columns: readonly Column<Row>[], rows: readonly Row[]): Promise<void> {
  for (const chunk of inChunks(rows, ROWS_PER_TABLE)) await print(`${formatTable(columns, chunk)}\n`);
}

export function describeState({ isSettled, recomputed, unit }: ShownReward): string {
  if (isSettled === undefined) return '';
  if (recomputed === undefined) return isSettled ? 'settled' : 'open';
  return `settled; the newest readings would give ${formatMoney(recomputed.amount, unit)}`;
}

function describeTotal(rewards: readonly ShownReward[]): string {
  const [first] = rewards;
  if (first === undefined) return 'No rewards';
  const total = (figure: 'kwh' | 'amount' | 'tax'): string =>
    rewards.reduce((sum, reward) => sum.plus(reward[figure]), new Decimal(0)).toFixed();
  const tax = total('tax') === '0' ? '' : `, plus ${formatMoney(total('tax'), first.unit)} of tax`;
  return `${count(rewards.length, 'reward')} for ${total('kwh')} kWh: ${formatMoney(total('amount'), first.unit)}${tax}`;
}
