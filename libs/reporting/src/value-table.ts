import type { ValueFigures, ValueReport } from '#domain';
import type { Language, Localized } from '#i18n';

type Cell = string | number | null;

export const BASIS_WORDS: Record<ValueReport['events'][number]['basis'], Localized> = {
  'control-group': { en: 'control group', ja: '対照群' },
  'like-days': { en: 'like days', ja: '同種の日で補正' },
  baseline: { en: 'baseline alone', ja: '補正なし' },
};

const FIGURES: readonly (Localized & { readonly of: (figures: ValueFigures) => Cell })[] = [
  { en: 'Members', ja: '参加者数', of: ({ members }) => members },
  { en: 'Sites called', ja: '要請した地点（延べ）', of: ({ calledSites }) => calledSites },
  { en: 'Accepted', ja: '参加表明（延べ）', of: ({ acceptedSites }) => acceptedSites },
  { en: 'Measured', ja: '算定済み（延べ）', of: ({ measuredSites }) => measuredSites },
  { en: 'Really saved, kWh', ja: '実際の節電量 kWh', of: ({ real }) => real.netKwh },
  { en: 'Its low end', ja: '同 95%下限', of: ({ real }) => real.interval?.netKwh.low ?? null },
  { en: 'Its high end', ja: '同 95%上限', of: ({ real }) => real.interval?.netKwh.high ?? null },
  { en: 'Mean kW', ja: '平均 kW', of: ({ real }) => real.meanKw },
  { en: 'Peak kW', ja: '最大 kW', of: ({ real }) => real.peakKw },
  { en: 'Wholesale cost avoided, yen', ja: '調達の回避額 円', of: ({ real }) => real.avoidedYen },
  { en: 'Sales lost, yen', ja: '販売の減少 円', of: ({ real }) => real.salesLostYen },
  { en: 'Rewards, yen', ja: '特典 円', of: ({ rewardYen }) => rewardYen },
  { en: 'Bonuses, yen', ja: '追加特典 円', of: ({ bonusYen }) => bonusYen },
  { en: 'Tax, yen', ja: '消費税 円', of: ({ taxYen }) => taxYen },
  { en: 'Result, yen', ja: '収支 円', of: ({ real }) => real.resultYen },
  { en: "The result's low end", ja: '収支 95%下限', of: ({ real }) => real.interval?.resultYen?.low ?? null },
  { en: "The result's high end", ja: '収支 95%上限', of: ({ real }) => real.interval?.resultYen?.high ?? null },
  { en: 'Cost of a real kWh, yen', ja: '実際の 1 kWh あたりの費用 円', of: ({ real }) => real.costPerKwh },
  { en: 'In the peak hours, kW', ja: 'ピーク時間帯の削減 kW', of: ({ real }) => real.capacityKw },
  { en: 'Their worth, yen', ja: '容量拠出金の減少 円', of: ({ real }) => real.capacityYen },
  { en: 'Paid for, kWh', ja: '特典の対象 kWh', of: ({ paidKwh }) => paidKwh },
  { en: 'Net by the baseline, kWh', ja: 'ベースラインとの差 kWh', of: ({ netKwh }) => netKwh },
  { en: 'Avoided by the baseline, yen', ja: '補正前の回避額 円', of: ({ avoidedYen }) => avoidedYen },
  { en: 'Result by the baseline, yen', ja: '補正前の収支 円', of: ({ resultYen }) => resultYen },
];

export const VALUE_COLUMNS = [
  { field: 'kind', en: 'Line', ja: '区分' },
  { field: 'period', en: 'Period', ja: '期間' },
  { field: 'eventId', en: 'Event', ja: '要請 ID' },
  { field: 'note', en: 'Note', ja: '備考' },
  ...FIGURES.map(({ en, ja }, index) => ({ field: `figure${index}`, en, ja, as: 'number' as const })),
];

const KINDS = {
  total: { en: 'total', ja: '合計' },
  season: { en: 'season', ja: '季節' },
  month: { en: 'month', ja: '月' },
  event: { en: 'event', ja: '節電要請' },
  assumption: { en: 'assumption', ja: '前提' },
};
const ESTIMATED = { en: 'the cost is an estimate', ja: '費用は見込み' };

/** The whole report as one table, with its assumptions below, so that they travel with the figures. */
export function rowsOfValue(report: ValueReport, language: Language): Record<string, Cell>[] {
  function rowOf(
    kind: keyof typeof KINDS,
    period: string,
    figures: ValueFigures,
    notes: Localized[] = [],
  ): Record<string, Cell> {
    const note = [...notes, ...(figures.isCostEstimated ? [ESTIMATED] : [])].map((each) => each[language]).join(' / ');
    const cells = FIGURES.map(({ of }, index): [string, Cell] => [`figure${index}`, of(figures)]);
    return { kind: KINDS[kind][language], period, note, ...Object.fromEntries(cells) };
  }
  return [
    rowOf('total', '', report.total),
    ...report.seasons.map((season) => rowOf('season', season.period, season)),
    ...report.months.map((month) => rowOf('month', month.period, month)),
    ...report.events.map((event) => ({
      ...rowOf('event', `${event.date} ${event.start}-${event.end}`, event, [BASIS_WORDS[event.basis]]),
      eventId: event.eventId,
    })),
    ...report.assumptions.map((each) => ({ kind: KINDS.assumption[language], note: each[language] })),
  ];
}
