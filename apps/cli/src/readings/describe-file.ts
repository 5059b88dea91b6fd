import type { Fault } from '#domain';
import type { FileReport } from '#meter-files';
import { count } from '../output/text';

const MOST_LISTED = 5;
const LABEL_WIDTH = 12;

/** A file's report, for people. */
export function describeFile(name: string, report: FileReport): string {
  const { sites, gaps, duplicates, otherRows, badRows, from, until } = report;
  const columns = Object.entries(report.columns ?? {}).map(([role, column]) => `${role}: ${column}`);
  const facts: Record<string, (string | undefined | false)[]> = {
    Format: [
      [...report.format, report.encoding, report.delimiter && `${report.delimiter}s`].filter(Boolean).join(', '),
    ],
    Layout: [report.layout && `${report.layout}, labelled ${report.labels ?? ''}`],
    Columns: [columns.join('; '), report.ignoredColumns?.length ? `not read: ${report.ignoredColumns.join(', ')}` : ''],
    Unit: [report.unit === 'kW' ? 'kW, halved to kWh' : report.unit],
    Written: [report.dateOrder && `dates ${report.dateOrder}`, report.decimalMark && 'with decimal commas'],
    Rank: [`${report.rank}, revision ${report.revision}`],
    Sites: withExamples(count(sites.count, 'site'), sites.count, sites.first),
    Dates: [from !== null && until !== null && `${inJapan(from)} to ${inJapan(until)}, Japan time`],
    Readings: [
      count(report.readings, 'reading'),
      report.lowestKwh !== null &&
        `${report.lowestKwh} to ${report.highestKwh ?? ''} kWh, and ${report.totalKwh} kWh in all`,
    ],
    Gaps: withExamples(
      `${count(gaps.slots, 'half hour')} in ${count(gaps.count, 'gap')}`,
      gaps.count,
      gaps.first.map((gap) => `${gap.site}: ${inJapan(gap.from)} to ${inJapan(gap.until)}`),
    ),
    Duplicates: withExamples(
      `${count(duplicates.count, 'reading')}, counted once`,
      duplicates.count,
      duplicates.first.map(wordRow),
    ),
    'Other rows': withExamples(
      `${count(otherRows.count, 'row')} without readings`,
      otherRows.count,
      otherRows.first.map(wordRow),
    ),
    'Bad rows': badRows.length === 0 ? ['none'] : badRows.map(wordRow),
    Warnings: report.warnings,
  };

  const lines = Object.entries(facts).flatMap(([label, values]) =>
    values.filter(Boolean).map((value, index) => `  ${(index === 0 ? label : '').padEnd(LABEL_WIDTH)}${String(value)}`),
  );
  return `${[name, ...lines].map((line) => line.replace(/\p{Cc}/gu, ' ')).join('\n')}\n`;
}

function withExamples(summary: string, total: number, examples: readonly string[]): string[] {
  if (total === 0) return ['none'];
  const listed = examples.slice(0, MOST_LISTED);
  return [summary, ...listed, examples.length > listed.length ? '…' : ''];
}

function wordRow({ place, reason }: Fault): string {
  return `${place}: ${reason}`;
}

function inJapan(instant: string): string {
  return instant.replace('T', ' ').replace('+09:00', '');
}
