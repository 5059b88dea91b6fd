import { Decimal } from '#domain';
import type { ReportPages, ShownResult, ShownReward } from './report-page';
import { type Column, figureColumn, printRows } from './table';
import { print } from './terminal';
import { count, formatMoney } from './text';

const RESULT_COLUMNS: Column<ShownResult>[] = [
  { title: 'Site', cell: ({ supplyPoint }) => supplyPoint },
  { title: 'Event', cell: ({ eventId }) => eventId },
  { title: 'Status', cell: ({ status }) => status },
  figureColumn('kWh', ({ status, kwh }) => (status === 'measured' ? kwh : '-')),
  { title: 'Baseline days', cell: ({ baselineDays }) => baselineDays.map((date) => date.slice(5)).join(' ') },
];

const REWARD_COLUMNS: Column<ShownReward>[] = [
  { title: 'Site', cell: ({ supplyPoint }) => supplyPoint },
  { title: 'Period', cell: ({ period }) => period },
  figureColumn('kWh', ({ kwh }) => kwh),
  figureColumn('Amount', ({ amount, unit }) => formatMoney(amount, unit)),
  figureColumn('Tax', ({ tax }) => tax),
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
