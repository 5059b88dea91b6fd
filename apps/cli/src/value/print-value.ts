import { type ValueFigures, type ValueReport } from '#domain';
import type { Localized } from '#i18n';
import { type Column, figureColumn, printRows } from '../output/table';
import type { Terminal } from '../output/terminal';
import { grouped, withCommas } from '../output/text';

type Line = ValueFigures & { readonly name: string | Localized };

const COLUMNS: readonly Column<Line>[] = [
  { title: '', cell: ({ name }) => name },
  figureColumn({ en: 'Sites', ja: '地点' }, ({ measuredSites }) => withCommas(measuredSites)),
  figureColumn({ en: 'Paid kWh', ja: '特典対象 kWh' }, ({ paidKwh }) => grouped(paidKwh, 1)),
  figureColumn({ en: 'Net kWh', ja: '基準との差 kWh' }, ({ netKwh }) => grouped(netKwh, 1)),
  figureColumn({ en: 'Real kWh', ja: '実際の節電 kWh' }, ({ real }) => grouped(real.netKwh, 1)),
  figureColumn({ en: 'Peak kW', ja: '最大 kW' }, ({ real }) => grouped(real.peakKw, 1)),
  figureColumn({ en: 'Avoided, yen', ja: '回避額 円' }, ({ real }) => grouped(real.avoidedYen)),
  figureColumn({ en: 'Sales lost', ja: '販売の減少' }, ({ real }) => grouped(real.salesLostYen)),
  figureColumn({ en: 'Cost', ja: '費用' }, ({ costYen }) => grouped(costYen)),
  figureColumn({ en: 'Result', ja: '収支' }, ({ real }) => grouped(real.resultYen)),
  figureColumn({ en: 'Yen a real kWh', ja: '円/実 kWh' }, ({ real }) => grouped(real.costPerKwh)),
];

export function warnOfMissingPrices(terminal: Terminal, { assumptions }: ValueReport): void {
  for (const each of assumptions) if (each.code === 'value-lacks-prices') terminal.warn(each);
}

export async function printValue(
  terminal: Terminal,
  { events, months, seasons, total, assumptions }: ValueReport,
): Promise<void> {
  const { word } = terminal;
  await printRows(terminal, COLUMNS, [
    ...events.map((event) => ({ ...event, name: `${event.date} ${event.start}-${event.end}` })),
    ...[...months, ...seasons].map((span) => ({ ...span, name: span.period })),
    { ...total, name: { en: 'In all', ja: '合計' } },
  ]);
  const [kw, yen] = [grouped(total.real.capacityKw, 1), grouped(total.real.capacityYen)];
  const capacity = {
    en: `In the peak hours: ${kw} kW, worth ${yen} yen`,
    ja: `ピーク時間帯の削減: ${kw} kW（${yen} 円）`,
  };
  const lines = [
    ...(total.real.capacityYen === null ? [] : [word(capacity), '']),
    word({ en: 'Assumptions', ja: '前提' }),
    ...assumptions.map((each) => `- ${word(each)}`),
  ];
  await terminal.print(`${lines.join('\n')}\n`);
}
