import Mustache from 'mustache';
import { formatDay, itemAt, parseDay } from '#domain';
import { inLanguage, type Language, type Localized, type Wording } from '#i18n';
import { measuresOf, percent, siteColumns } from './measures';
import { PAGE } from './page';
import { type Line, plot } from './plot';
import { describeBacktest } from './summary';
import type { Backtest, Findings } from './trial';

/** Okabe and Ito's, which the colour-blind can tell apart. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000'];
const MOST_SITES_LISTED = 200;
/** A few sites with next to no use would flatten all the others. */
const LAST_PERCENTILE = 95;

const TEXTS = {
  title: { en: 'Backtest', ja: '事前検証' },
  heading: { en: 'What would be paid for nothing', ja: '節電がなくても支払われる額' },
  shares: {
    title: {
      en: "Counted as saved, as a share of the window's use",
      ja: '見かけの節電量が、時間帯の使用量に占める割合',
    },
    note: {
      en: 'A baseline errs both ways, and only its errors upward are paid.',
      ja: 'ベースラインの誤差は上下どちらにも生じますが、支払いにつながるのは高く見積もった分だけです。',
    },
  },
  comparison: {
    title: { en: 'Side by side', ja: 'プログラムの比較' },
    note: {
      en: "Bias is the baseline less the use, as a share of the use. Relative RMSE is the typical error of one event, to the mean use. Events are paid with the program's roundings: each on its own, or together where a season is tried.",
      ja: '偏りは、ベースラインから使用量を引いた差の、使用量に対する割合です。相対 RMSE は、節電要請1回あたりの標準的な誤差の、使用量の平均に対する割合です。支払額は、プログラムの端数処理を行い、節電要請ごとに（シーズンとして検証した場合はまとめて）計算します。',
    },
  },
  dailyErrors: {
    title: { en: "The portfolio's baseline against its use, day by day", ja: '全体のベースラインと使用量の差（日別）' },
    note: {
      en: 'Above zero, the baseline overstates what was used.',
      ja: 'ゼロより上の日は、ベースラインが実際の使用量を上回っています。',
    },
  },
  siteErrors: {
    title: { en: "Each site's relative RMSE", ja: '需要場所ごとの相対 RMSE' },
    note: {
      en: `Sites from the best foreseen on, up to the ${LAST_PERCENTILE}th percentile.`,
      ja: `誤差の小さい需要場所から順に、${LAST_PERCENTILE}パーセンタイルまでを示します。`,
    },
  },
  sitesTitle: { en: 'Site by site', ja: '需要場所別の結果' },
} satisfies Record<string, Localized | Record<'title' | 'note', Localized>>;

export function toHtml(language: Language, result: Backtest): string {
  const { programs } = result;
  const colourOf = (index: number): string => itemAt(COLOURS, index % COLOURS.length);
  const linesOf = (pointsOf: (findings: Findings) => Line['points']): Line[] =>
    programs.map((findings, index) => ({ colour: colourOf(index), points: pointsOf(findings) }));
  const largestShare = Math.max(1, ...programs.map(({ phantomPercent }) => Number(phantomPercent)));

  const view = {
    language,
    ...TEXTS,
    description: describeBacktest(result),
    hasEvents: result.window !== null,
    programs: programs.map((findings, index) => ({
      id: findings.program,
      colour: colourOf(index),
      share: percent(findings.phantomPercent),
      barPercent: Math.round((100 * Number(findings.phantomPercent)) / largestShare),
      ...siteTable(findings),
    })),
    measures: measuresOf(result).map(({ name, of }) => ({ name, cells: programs.map(of) })),
    charts: [
      { ...TEXTS.dailyErrors, plot: plot(linesOf(dailyErrors), formatDay) },
      { ...TEXTS.siteErrors, plot: plot(linesOf(errorPercentiles), (rank) => `${rank}%`) },
    ],
  };
  // Every value passes through this, so the view can hold both languages.
  const escape = (value: Wording | number): string =>
    Mustache.escape(typeof value === 'number' ? value : inLanguage(value, language));
  return Mustache.render(PAGE, view, {}, { escape });
}

function dailyErrors({ days }: Findings): Line['points'] {
  return days.flatMap(({ date, biasPercent }) =>
    biasPercent === null ? [] : [[parseDay(date), Number(biasPercent)] as const],
  );
}

function errorPercentiles({ sites }: Findings): Line['points'] {
  const errors = sites
    .flatMap(({ rrmsePercent }) => (rrmsePercent === null ? [] : Number(rrmsePercent)))
    .sort((a, b) => a - b);
  if (errors.length === 0) return [];
  return Array.from({ length: LAST_PERCENTILE + 1 }, (_, rank) => [
    rank,
    itemAt(errors, Math.floor((rank * errors.length) / 100)),
  ]);
}

function siteTable(findings: Findings): { titles: Wording[]; rows: Wording[][]; caption: Localized } {
  const columns = siteColumns(findings);
  const sites = findings.sites
    .toSorted((a, b) => Number(b.phantomKwh) - Number(a.phantomKwh))
    .slice(0, MOST_SITES_LISTED);
  return {
    titles: columns.map(({ title }) => title),
    rows: sites.map((site) => columns.map(({ cell }) => cell(site))),
    caption:
      sites.length < findings.sites.length
        ? {
            en: `the ${MOST_SITES_LISTED} sites with the most kWh for nothing`,
            ja: `見かけの節電量が多い${MOST_SITES_LISTED}か所`,
          }
        : { en: 'every site', ja: 'すべての需要場所' },
  };
}
