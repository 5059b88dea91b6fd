import { type DayType, Decimal, type IsoDate } from '#domain';
import { type Column, figureColumn, formatTable, printRows } from '../output/table';
import { print } from '../output/terminal';
import { count, formatMoney } from '../output/text';
import type { Findings, SiteFindings } from './trial';

const NONE = '-';

/** What `--json` prints. */
export interface Backtest {
  readonly window: string;
  readonly from: IsoDate;
  readonly to: IsoDate;
  readonly dayType: DayType | null;
  readonly leftOutEventDays: number;
  readonly programs: readonly Findings[];
}

export function describeBacktest({ window, from, to, dayType, leftOutEventDays, programs }: Backtest): string {
  const sites = count(programs[0]?.sites.length ?? 0, 'site');
  const leftOut = leftOutEventDays === 0 ? '' : `, but for ${count(leftOutEventDays, 'day')} with real events`;
  return `${sites}, called for ${window} on each ${dayType ?? 'day'} from ${from} to ${to}${leftOut}. Nobody answered.`;
}

function grouped(figure: string | number, places = 0): string {
  const text = new Decimal(figure).toFixed(places, Decimal.ROUND_HALF_UP);
  return text.replace(/\d+/, (whole) => BigInt(whole).toLocaleString('en-US'));
}

export function percent(figure: string | null): string {
  return figure === null ? NONE : `${grouped(figure, 1)}%`;
}

function signedPercent(figure: string | null): string {
  return percent(figure).replace(/^(?=\d)/, '+');
}

function money(figure: string | null, unit: Findings['unit'], places?: number): string {
  return figure === null ? NONE : formatMoney(grouped(figure, places ?? new Decimal(figure).decimalPlaces()), unit);
}

interface Measure {
  readonly name: string;
  readonly of: (findings: Findings) => string;
}

/** The rows of the table that sets programs side by side. */
export const MEASURES: readonly Measure[] = [
  { name: 'Site-events measured', of: ({ siteEvents }) => grouped(siteEvents) },
  { name: 'Without readings', of: ({ missingDataSiteEvents }) => grouped(missingDataSiteEvents) },
  { name: 'Without a baseline', of: ({ noBaselineSiteEvents }) => grouped(noBaselineSiteEvents) },
  { name: 'Use in the window, kWh', of: ({ actualKwh }) => grouped(actualKwh, 1) },
  { name: "The baseline's bias", of: ({ biasPercent }) => signedPercent(biasPercent) },
  { name: 'Relative RMSE, portfolio', of: ({ portfolioRrmsePercent }) => percent(portfolioRrmsePercent) },
  { name: 'Relative RMSE, median site', of: ({ medianSiteRrmsePercent }) => percent(medianSiteRrmsePercent) },
  { name: 'Counted for nothing, kWh', of: ({ phantomKwh }) => grouped(phantomKwh, 1) },
  { name: 'As a share of use', of: ({ phantomPercent }) => percent(phantomPercent) },
  { name: 'Price per kWh', of: ({ unitPrice, unit }) => money(unitPrice, unit) },
  { name: 'Paid for nothing', of: ({ phantomAmount, unit }) => money(phantomAmount, unit) },
  { name: 'Tax on top', of: ({ phantomTax, unit }) => money(phantomTax, unit) },
  { name: "Without the period's rounding", of: ({ unroundedPhantomAmount: amount, unit }) => money(amount, unit, 0) },
];

export function siteColumns({ unit }: Findings): Column<SiteFindings>[] {
  return [
    { title: 'Site', cell: ({ supplyPoint }) => supplyPoint },
    figureColumn('Events', ({ siteEvents }) => grouped(siteEvents)),
    figureColumn('Use, kWh', ({ actualKwh }) => grouped(actualKwh, 1)),
    figureColumn('Bias', ({ biasPercent }) => signedPercent(biasPercent)),
    figureColumn('RRMSE', ({ rrmsePercent }) => percent(rrmsePercent)),
    figureColumn('For nothing, kWh', ({ phantomKwh }) => grouped(phantomKwh, 1)),
    figureColumn('Paid', ({ phantomAmount }) => money(phantomAmount, unit)),
  ];
}

/** The sites first, so that the comparison is what stays on the screen. */
export async function printBacktest(result: Backtest): Promise<void> {
  const { programs } = result;
  for (const findings of programs) {
    await print(`${findings.program}\n`);
    await printRows(siteColumns(findings), findings.sites, '  ');
  }
  const columns: Column<Measure>[] = [
    { title: '', cell: ({ name }) => name },
    ...programs.map((findings) => figureColumn<Measure>(findings.program, ({ of }) => of(findings))),
  ];
  await print(`${describeBacktest(result)}\n\n${formatTable(columns, MEASURES)}`);
  if (programs.some(({ unitPrice }) => unitPrice === null)) {
    await print('\nGive --unit-price to see what would have been paid.\n');
  }
}
