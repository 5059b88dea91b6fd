import Mustache from 'mustache';
import { formatDay, itemAt, parseDay } from '#domain';
import { PAGE } from './page';
import { type Line, plot } from './plot';
import { type Backtest, describeBacktest, MEASURES, percent, siteColumns } from './summary';
import type { Findings } from './trial';

/** Okabe and Ito's, which the colour-blind can tell apart. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000'];
const MOST_SITES_LISTED = 200;
/** A few sites with next to no use would flatten all the others. */
const LAST_PERCENTILE = 95;

export function toHtml(result: Backtest): string {
  const { programs } = result;
  const colourOf = (index: number): string => itemAt(COLOURS, index % COLOURS.length);
  const linesOf = (pointsOf: (findings: Findings) => Line['points']): Line[] =>
    programs.map((findings, index) => ({ colour: colourOf(index), points: pointsOf(findings) }));
  const largestShare = Math.max(1, ...programs.map(({ phantomPercent }) => Number(phantomPercent)));

  return Mustache.render(PAGE, {
    description: describeBacktest(result),
    programs: programs.map((findings, index) => ({
      id: findings.program,
      colour: colourOf(index),
      share: percent(findings.phantomPercent),
      barPercent: Math.round((100 * Number(findings.phantomPercent)) / largestShare),
      ...siteTable(findings),
    })),
    measures: MEASURES.map(({ name, of }) => ({ name, cells: programs.map(of) })),
    charts: [
      {
        title: "The portfolio's baseline against its use, day by day",
        note: 'Above zero, the baseline overstates what was used.',
        plot: plot(linesOf(dailyErrors), formatDay),
      },
      {
        title: "Each site's relative RMSE",
        note: `Sites from the best foreseen on, up to the ${LAST_PERCENTILE}th percentile.`,
        plot: plot(linesOf(errorPercentiles), (rank) => `${rank}%`),
      },
    ],
  });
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

function siteTable(findings: Findings): { titles: string[]; rows: string[][]; caption: string } {
  const columns = siteColumns(findings);
  const sites = findings.sites
    .toSorted((a, b) => Number(b.phantomKwh) - Number(a.phantomKwh))
    .slice(0, MOST_SITES_LISTED);
  return {
    titles: columns.map(({ title }) => title),
    rows: sites.map((site) => columns.map(({ cell }) => cell(site))),
    caption:
      sites.length < findings.sites.length
        ? `the ${MOST_SITES_LISTED} sites with the most kWh for nothing`
        : 'every site',
  };
}
