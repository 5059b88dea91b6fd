import { describeFault, type Place } from '#domain';
import { inLanguage, joinWordings, type Language, type Localized, type Wording } from '#i18n';
import { type FileReport, RANK_NAMES } from '#meter-files';
import { faultOf, warningsOf } from '../files/file-report';
import { count } from '../output/text';
import { padded } from '../output/width';

const MOST_LISTED = 5;
const LABEL_WIDTH = 12;

const NONE = { en: 'none', ja: 'なし' };

/** A line that is undefined does not apply to the file, and is left out. */
type Fact = readonly [label: Localized, ...lines: (Wording | undefined)[]];

/** A file's report, for people. */
export function describeFile(language: Language, name: Place, report: FileReport): string {
  const word = (wording: Wording = ''): string => inLanguage(wording, language).replace(/\p{Cc}/gu, ' ');
  const lines = [...howItIsWritten(report), ...whatItHolds(report), ...whatIsAmiss(report)].flatMap(
    ([label, ...values]) =>
      values
        .map(word)
        .filter((value) => value !== '')
        .map((value, index) => `  ${padded(index === 0 ? word(label) : '', LABEL_WIDTH)}${value}`),
  );
  return `${[word(name), ...lines].join('\n')}\n`;
}

function howItIsWritten(report: FileReport): Fact[] {
  const { delimiterPhrase: delimiter, layoutPhrase: layout, labelsPhrase: labels, dateOrderPhrase: order } = report;
  const format = [...report.format, report.encoding, delimiter && { ...delimiter, en: `${delimiter.en}s` }];
  const ignored = report.ignoredColumns?.length ? joinWordings(report.ignoredColumns) : undefined;
  return [
    [{ en: 'Format', ja: '形式' }, joinWordings(format.filter((part) => part !== undefined))],
    [
      { en: 'Layout', ja: 'レイアウト' },
      layout && joinWordings([layout, labels ?? ''], { en: ', labelled ', ja: '、' }),
    ],
    [
      { en: 'Columns', ja: '列' },
      joinWordings(report.columnPhrases ?? [], { en: '; ', ja: '、' }),
      ignored && { en: `not read: ${ignored.en}`, ja: `読み込まない列: ${ignored.ja}` },
    ],
    [
      { en: 'Unit', ja: '単位' },
      report.unit === 'kW' ? { en: 'kW, halved to kWh', ja: 'kW（2で割って kWh に換算）' } : report.unitPhrase,
    ],
    [
      { en: 'Written', ja: '表記' },
      order && { ...order, en: `dates ${order.en}` },
      report.decimalMarkPhrase && { ...report.decimalMarkPhrase, en: 'with decimal commas' },
    ],
  ];
}

function whatItHolds({ rank, revision, sites, from, until, ...values }: FileReport): Fact[] {
  const dates = from === null || until === null ? undefined : between(from, until);
  const { readings, lowestKwh, highestKwh, totalKwh } = values;
  return [
    [
      { en: 'Rank', ja: '区分' },
      { en: `${rank}, revision ${revision}`, ja: `${RANK_NAMES[rank].ja}、版 ${revision}` },
    ],
    [{ en: 'Sites', ja: '需要場所' }, ...withExamples(count(sites.count, 'site'), sites.count, sites.first)],
    [{ en: 'Dates', ja: '期間' }, dates && { en: `${dates.en}, Japan time`, ja: `${dates.ja}（日本時間）` }],
    [
      { en: 'Readings', ja: '30分値' },
      count(readings, 'reading'),
      lowestKwh === null || highestKwh === null
        ? undefined
        : {
            en: `${lowestKwh} to ${highestKwh} kWh, and ${totalKwh} kWh in all`,
            ja: `最小 ${lowestKwh} kWh、最大 ${highestKwh} kWh、合計 ${totalKwh} kWh`,
          },
    ],
  ];
}

function whatIsAmiss(report: FileReport): Fact[] {
  const { gaps, duplicates, otherRows, badRows } = report;
  const [slots, runs] = [count(gaps.slots, 'half hour'), count(gaps.count, 'gap')];
  const [repeats, others] = [count(duplicates.count, 'reading'), count(otherRows.count, 'row')];
  return [
    [
      { en: 'Gaps', ja: '欠測' },
      ...withExamples(
        { en: `${slots.en} in ${runs.en}`, ja: `${runs.ja}、計${slots.ja}` },
        gaps.count,
        gaps.first.map(({ site, from, until }) => joinWordings([site, between(from, until)], ': ')),
      ),
    ],
    [
      { en: 'Duplicates', ja: '重複' },
      ...withExamples(
        { en: `${repeats.en}, counted once`, ja: `${repeats.ja}（二重には数えません）` },
        duplicates.count,
        duplicates.first.map(describeRow),
      ),
    ],
    [
      { en: 'Other rows', ja: 'その他の行' },
      ...withExamples(
        { en: `${others.en} without readings`, ja: `30分値を含まない行が${others.ja}` },
        otherRows.count,
        otherRows.first.map(describeRow),
      ),
    ],
    [{ en: 'Bad rows', ja: '不正な行' }, ...(badRows.length === 0 ? [NONE] : badRows.map(describeRow))],
    [{ en: 'Warnings', ja: '警告' }, ...warningsOf(report)],
  ];
}

function withExamples(summary: Localized, total: number, examples: readonly Wording[]): Wording[] {
  if (total === 0) return [NONE];
  const listed = examples.slice(0, MOST_LISTED);
  return [summary, ...listed, examples.length > listed.length ? '…' : ''];
}

function describeRow(row: FileReport['badRows'][number]): Localized {
  return describeFault(faultOf(row));
}

function between(...instants: [from: string, until: string]): Localized {
  const inJapan = instants.map((instant) => instant.replace('T', ' ').replace('+09:00', ''));
  return joinWordings(inJapan, { en: ' to ', ja: ' 〜 ' });
}
