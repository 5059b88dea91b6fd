import { Decimal } from '#domain';
import { joinWordings, type Localized, type Wording } from '#i18n';
import { formatMoney } from '#reporting';
import { type Column, figureColumn } from '../output/table';
import { grouped } from '../output/text';
import { TITLES } from '../output/words';
import type { MonthlyFindings } from './monthly-trial';
import type { ResponseFindings } from './pay';
import type { Backtest, Findings, SiteFindings } from './trial';

const NONE = '-';

export function percent(figure: string | null): string {
  return figure === null ? NONE : `${grouped(figure, 1)}%`;
}

function signedPercent(figure: string | null): string {
  return percent(figure).replace(/^(?=\d)/, '+');
}

function money(figure: string | null, unit: Findings['unit'], places?: number): Wording {
  return figure === null ? NONE : formatMoney(grouped(figure, places ?? new Decimal(figure).decimalPlaces()), unit);
}

export interface Measure {
  readonly name: Localized;
  readonly of: (findings: Findings) => Wording;
}

const OF_EVENTS: readonly Measure[] = [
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

const OF_BONUSES: Measure = {
  name: { en: 'Bonuses for nothing', ja: '見かけの節電への追加特典' },
  of: ({ phantomBonuses, monthly, unit }) =>
    money(Decimal.sum(phantomBonuses, monthly?.phantomBonuses ?? 0).toFixed(), unit),
};

function measuresOfResponse(
  prefix: Localized,
  pick: (findings: Findings) => ResponseFindings | null | undefined,
): Measure[] {
  const measure = (name: Localized, of: (response: ResponseFindings, findings: Findings) => Wording): Measure => ({
    name: joinWordings([prefix, name], ''),
    of: (findings) => {
      const response = pick(findings);
      return response ? of(response, findings) : NONE;
    },
  });
  return [
    measure({ en: 'Really saved by the cut, kWh', ja: '実際の節電量 kWh' }, ({ realKwh }) => grouped(realKwh, 1)),
    measure({ en: 'Share of a real kWh that is paid', ja: '実際の節電量のうち支払われる割合' }, ({ paidPercent }) =>
      percent(paidPercent),
    ),
    measure({ en: 'Paid with the cut', ja: '実際に節電した場合の支払額' }, ({ amount }, { unit }) =>
      money(amount, unit),
    ),
  ];
}

const MONTHLY = { en: 'Monthly: ', ja: '月間の特典: ' };

function monthlyMeasure(name: Localized, of: (monthly: MonthlyFindings, findings: Findings) => Wording): Measure {
  return {
    name: joinWordings([MONTHLY, name], ''),
    of: (findings) => (findings.monthly ? of(findings.monthly, findings) : NONE),
  };
}

const OF_MONTHS: readonly Measure[] = [
  monthlyMeasure({ en: 'Site-months compared', ja: '比較した件数（延べ）' }, ({ siteMonths }) => grouped(siteMonths)),
  monthlyMeasure({ en: 'Not comparable', ja: '比較できなかった件数' }, (monthly) =>
    grouped(monthly.uncomparedSiteMonths),
  ),
  monthlyMeasure({ en: 'Target met by chance', ja: '偶然に目標を達成した件数' }, ({ metSiteMonths }) =>
    grouped(metSiteMonths),
  ),
  monthlyMeasure({ en: 'Paid for nothing', ja: '見かけの節電への支払額' }, ({ phantomAmount }, { unit }) =>
    money(phantomAmount, unit),
  ),
];

/** The rows of the table that sets programs side by side. */
export function measuresOf({ window, responsePercent, programs }: Backtest): Measure[] {
  const [hasEvents, hasMonths] = [window !== null, programs.some(({ monthly }) => monthly !== null)];
  const hasBonuses = programs.some(({ phantomBonuses, monthly }) =>
    [phantomBonuses, monthly?.phantomBonuses ?? '0'].some((sum) => sum !== '0'),
  );
  const hasResponse = responsePercent !== null;
  return [
    ...(hasEvents ? OF_EVENTS : []),
    ...(hasBonuses ? [OF_BONUSES] : []),
    ...(hasEvents && hasResponse ? measuresOfResponse({ en: '', ja: '' }, ({ response }) => response) : []),
    ...(hasMonths ? OF_MONTHS : []),
    ...(hasMonths && hasResponse ? measuresOfResponse(MONTHLY, ({ monthly }) => monthly?.response) : []),
  ];
}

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
