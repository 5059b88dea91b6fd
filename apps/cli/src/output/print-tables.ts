import { Decimal } from '#domain';
import { joinWordings, type Localized } from '#i18n';
import { formatMoney } from '#reporting';
import type { ReportPages, ShownResult, ShownReward } from './report-page';
import { type Column, figureColumn, printRows } from './table';
import type { Terminal } from './terminal';
import { count, withCommas } from './text';
import { STATUSES, TITLES } from './words';

const RESULT_COLUMNS: Column<ShownResult>[] = [
  { title: TITLES.site, cell: ({ supplyPoint }) => supplyPoint },
  { title: TITLES.event, cell: ({ eventId }) => eventId },
  { title: { en: 'Status', ja: '状態' }, cell: ({ status }) => STATUSES[status] },
  figureColumn(TITLES.savedKwh, ({ status, kwh }) => (status === 'measured' ? kwh : '-')),
  {
    title: { en: 'Baseline days', ja: '採用した参照日' },
    cell: ({ baselineDays }) => baselineDays.map((date) => date.slice(5)).join(' '),
  },
];

const REWARD_COLUMNS: Column<ShownReward>[] = [
  { title: TITLES.site, cell: ({ supplyPoint }) => supplyPoint },
  { title: { en: 'Period', ja: '算定期間' }, cell: ({ period }) => period },
  figureColumn(TITLES.savedKwh, ({ kwh }) => kwh),
  figureColumn({ en: 'Amount', ja: '特典' }, ({ amount, unit }) => formatMoney(amount, unit)),
  figureColumn({ en: 'Tax', ja: '消費税' }, ({ tax, unit }) => ({ ...formatMoney(tax, unit), en: tax })),
  { title: '', cell: (reward) => describeState(reward) ?? describeBonuses(reward) ?? '' },
];

export async function printTables(terminal: Terminal, programId: string, pages: ReportPages): Promise<void> {
  const statuses = new Map<ShownResult['status'], number>();
  const rewards: ShownReward[] = [];

  for await (const page of pages) {
    for (const { status } of page.results) statuses.set(status, (statuses.get(status) ?? 0) + 1);
    for (const reward of page.rewards) rewards.push(reward);
    await printRows(terminal, RESULT_COLUMNS, page.results);
  }
  await printRows(terminal, REWARD_COLUMNS, rewards);

  const [results, total] = [describeResults(statuses), describeTotal(rewards)];
  await terminal.print({
    en: `${programId}: ${results.en}.\n${total.en}.\n`,
    ja: `${programId}: ${results.ja}\n${total.ja}\n`,
  });
}

/** The calculator's rewards have none. */
export function describeState({ isSettled, recomputed, unit }: ShownReward): Localized | undefined {
  if (isSettled === undefined) return undefined;
  if (recomputed === undefined) return isSettled ? { en: 'settled', ja: '確定' } : { en: 'open', ja: '未確定' };
  const { en, ja } = formatMoney(recomputed.amount, unit);
  return { en: `settled; the newest readings would give ${en}`, ja: `確定。最新の30分値で計算すると${ja}` };
}

/** Only the calculator's rewards have them. */
export function describeBonuses({ bonuses, unit }: ShownReward): Localized | undefined {
  if (bonuses === undefined) return undefined;
  const { en, ja } = joinWordings(bonuses.map(({ id, amount }) => joinWordings([id, formatMoney(amount, unit)], ' ')));
  return { en: `bonuses: ${en}`, ja: `追加特典: ${ja}` };
}

function describeResults(statuses: ReadonlyMap<ShownResult['status'], number>): Localized {
  if (statuses.size === 0) return { en: 'no results', ja: '算定結果はありません' };
  return joinWordings(
    [...statuses].map(([status, number]) => ({
      en: `${withCommas(number)} ${STATUSES[status].en}`,
      ja: `${STATUSES[status].ja} ${withCommas(number)}件`,
    })),
  );
}

function describeTotal(rewards: readonly ShownReward[]): Localized {
  const [first] = rewards;
  if (first === undefined) return { en: 'No rewards', ja: '特典はありません' };
  const total = (figure: 'kwh' | 'amount' | 'tax'): string =>
    rewards.reduce((sum, reward) => sum.plus(reward[figure]), new Decimal(0)).toFixed();
  const [number, kwh] = [count(rewards.length, 'reward'), total('kwh')];
  const [amount, tax] = [formatMoney(total('amount'), first.unit), describeTax(total('tax'), first.unit)];
  const bonuses = rewards.flatMap((reward) => reward.bonuses ?? []);
  const bonus = formatMoney(bonuses.reduce((sum, each) => sum.plus(each.amount), new Decimal(0)).toFixed(), first.unit);
  return {
    en: `${number.en} for ${kwh} kWh: ${amount.en}${tax.en}${bonuses.length > 0 ? `, and ${bonus.en} in bonuses` : ''}`,
    ja: `特典 ${number.ja}: 節電量 ${kwh} kWh に対して${amount.ja}${tax.ja}${bonuses.length > 0 ? `、追加特典 ${bonus.ja}` : ''}`,
  };
}

/** To follow an amount. */
export function describeTax(tax: string, unit: ShownReward['unit']): Localized {
  if (tax === '0') return { en: '', ja: '' };
  const { en, ja } = formatMoney(tax, unit);
  return { en: `, plus ${en} of tax`, ja: `（ほかに消費税${ja}）` };
}
