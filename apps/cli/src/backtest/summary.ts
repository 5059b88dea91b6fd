import { type DayType, Decimal, type IsoDate } from '#domain';
import type { Localized, Wording } from '#i18n';
import { formatMoney } from '#reporting';
import { type Column, figureColumn, formatTable, printRows } from '../output/table';
import type { Terminal } from '../output/terminal';
import { count, withCommas } from '../output/text';
import { DAY_TYPES, TITLES } from '../output/words';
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

export function describeBacktest({ window, from, to, dayType, leftOutEventDays, programs }: Backtest): Localized {
  const [sites, leftOut] = [count(programs[0]?.sites.length ?? 0, 'site'), count(leftOutEventDays, 'day')];
  const day = dayType === null ? { en: 'day', ja: '日' } : DAY_TYPES[dayType];
  return {
    en: `${sites.en}, called for ${window} on each ${day.en} from ${from} to ${to}${leftOutEventDays === 0 ? '' : `, but for ${leftOut.en} with real events`}. Nobody answered.`,
    ja: `${from} から ${to} までのすべての${day.ja}${leftOutEventDays === 0 ? '' : `（実際に節電要請があった${leftOut.ja}を除く）`}の ${window} に、需要場所${sites.ja}へ節電要請を行い、誰も応じなかったと仮定した結果です。`,
  };
}

function grouped(figure: string | number, places = 0): string {
  const text = new Decimal(figure).toFixed(places, Decimal.ROUND_HALF_UP);
  return text.replace(/\d+/, (whole) => withCommas(BigInt(whole)));
}

export function percent(figure: string | null): string {
  return figure === null ? NONE : `${grouped(figure, 1)}%`;
}

function signedPercent(figure: string | null): string {
  return percent(figure).replace(/^(?=\d)/, '+');
}

function money(figure: string | null, unit: Findings['unit'], places?: number): Wording {
  return figure === null ? NONE : formatMoney(grouped(figure, places ?? new Decimal(figure).decimalPlaces()), unit);
}

interface Measure {
  readonly name: Localized;
  readonly of: (findings: Findings) => Wording;
}

/** The rows of the table that sets programs side by side. */
export const MEASURES: readonly Measure[] = [
  { name: { en: 'Site-events measured', ja: '算定した件数（延べ）' }, of: ({ siteEvents }) => grouped(siteEvents) },
  {
    name: { en: 'Without readings', ja: 'データ未着' },
    of: ({ missingDataSiteEvents }) => grouped(missingDataSiteEvents),
  },
  {
    name: { en: 'Without a baseline', ja: 'ベースラインなし' },
    of: ({ noBaselineSiteEvents }) => grouped(noBaselineSiteEvents),
  },
  { name: { en: 'Use in the window, kWh', ja: '時間帯の使用量 kWh' }, of: ({ actualKwh }) => grouped(actualKwh, 1) },
  {
    name: { en: "The baseline's bias", ja: 'ベースラインの偏り' },
    of: ({ biasPercent }) => signedPercent(biasPercent),
  },
  {
    name: { en: 'Relative RMSE, portfolio', ja: '相対 RMSE（全体）' },
    of: ({ portfolioRrmsePercent }) => percent(portfolioRrmsePercent),
  },
  {
    name: { en: 'Relative RMSE, median site', ja: '相対 RMSE（需要場所の中央値）' },
    of: ({ medianSiteRrmsePercent }) => percent(medianSiteRrmsePercent),
  },
  {
    name: { en: 'Counted for nothing, kWh', ja: '見かけの節電量 kWh' },
    of: ({ phantomKwh }) => grouped(phantomKwh, 1),
  },
  { name: { en: 'As a share of use', ja: '使用量に対する割合' }, of: ({ phantomPercent }) => percent(phantomPercent) },
  { name: { en: 'Price per kWh', ja: '1 kWh あたりの単価' }, of: ({ unitPrice, unit }) => money(unitPrice, unit) },
  {
    name: { en: 'Paid for nothing', ja: '見かけの節電への支払額' },
    of: ({ phantomAmount, unit }) => money(phantomAmount, unit),
  },
  { name: { en: 'Tax on top', ja: '加算する消費税' }, of: ({ phantomTax, unit }) => money(phantomTax, unit) },
  {
    name: { en: "Without the period's rounding", ja: '算定期間の端数処理をしない場合' },
    of: ({ unroundedPhantomAmount: amount, unit }) => money(amount, unit, 0),
  },
];

export function siteColumns({ unit }: Findings): Column<SiteFindings>[] {
  return [
    { title: TITLES.site, cell: ({ supplyPoint }) => supplyPoint },
    figureColumn({ en: 'Events', ja: '回数' }, ({ siteEvents }) => grouped(siteEvents)),
    figureColumn({ en: 'Use, kWh', ja: '使用量 kWh' }, ({ actualKwh }) => grouped(actualKwh, 1)),
    figureColumn({ en: 'Bias', ja: '偏り' }, ({ biasPercent }) => signedPercent(biasPercent)),
    figureColumn({ en: 'RRMSE', ja: '相対 RMSE' }, ({ rrmsePercent }) => percent(rrmsePercent)),
    figureColumn({ en: 'For nothing, kWh', ja: '見かけの節電量 kWh' }, ({ phantomKwh }) => grouped(phantomKwh, 1)),
    figureColumn({ en: 'Paid', ja: '支払額' }, ({ phantomAmount }) => money(phantomAmount, unit)),
  ];
}

/** The sites first, so that the comparison is what stays on the screen. */
export async function printBacktest(terminal: Terminal, result: Backtest): Promise<void> {
  const { programs } = result;
  for (const findings of programs) {
    await terminal.print(`${findings.program}\n`);
    await printRows(terminal, siteColumns(findings), findings.sites, '  ');
  }
  const columns: Column<Measure>[] = [
    { title: '', cell: ({ name }) => name },
    ...programs.map((findings) => figureColumn<Measure>(findings.program, ({ of }) => of(findings))),
  ];
  await terminal.print(
    `${terminal.word(describeBacktest(result))}\n\n${formatTable(terminal.language, columns, MEASURES)}`,
  );
  if (programs.some(({ unitPrice }) => unitPrice === null)) {
    await terminal.print({
      en: '\nGive --unit-price to see what would have been paid.\n',
      ja: '\n--unit-price を指定すると、支払額も表示します。\n',
    });
  }
}
