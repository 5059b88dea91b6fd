import { z } from 'zod';
import type { Localized } from '#i18n';
import { itemAt, sum } from '../lists';
import type { Site } from '../measurement/site';
import { Energy } from '../numbers/energy';
import { Decimal } from '../numbers/rounding';
import { positiveDecimal } from '../program/figures';
import { MISSING } from '../readings/day-readings';
import { type Day, formatDay } from '../time/day';
import { SLOTS_PER_DAY } from '../time/slot';
import { type Days, type Finding, type FindingInWords, type MonthlyPolicy, monthlyTerms } from './policy';

export const yearOnYearSchema = z
  .strictObject({
    rule: z.literal('year-on-year'),
    ...monthlyTerms,
    leastPercent: positiveDecimal('3').describe("How far the daily mean must lie below last year's."),
    leastReadingsPercent: z.int().min(50).max(100).describe('The share of its half hours that each year must have.'),
  })
  .describe("The same customer's use against the same month a year before.");
type Rule = z.infer<typeof yearOnYearSchema>;

/** One year's days. */
interface Year extends Days {
  readonly readings: number;
  /** With its gaps filled. Null where the two years are not compared. */
  readonly wh: number | null;
}

/** Null where the supply was not this customer's a year before. This is a stored format. */
type Workings = { readonly now: Year; readonly before: Year } | null;

const A_YEAR = 12;
const NO_SAVING = { parts: 0, partsPerWh: 1 };

export const yearOnYear: MonthlyPolicy<Rule, Workings> = {
  monthsBack: [A_YEAR],
  compare,
  explain,
  nameOf: ({ leastPercent }) => ({ en: `${leastPercent}% below last year`, ja: `前年比 ${leastPercent}% 削減` }),
  describe: ({ leastPercent, leastReadingsPercent }) => [
    {
      en: `The target is a daily mean at least ${leastPercent}% below that of a year before, when the same customer must have had the supply.`,
      ja: `1日あたりの平均使用量を、前年の同じ期間より${leastPercent}%以上減らすことを目標とします。前年の同じ期間から、同じお客さまへの供給が続いていることを条件とします。`,
    },
    {
      en: `Each year needs ${leastReadingsPercent}% of its readings. A half hour without one counts as the highest reading for that time of day this year, and as the lowest last year.`,
      ja: `どちらの年も、30分値が${leastReadingsPercent}%以上そろっていることを条件とします。30分値のないコマは、今年は同じ時刻の最大値、前年は最小値とみなします。`,
    },
  ],
};

function compare(rule: Rule, site: Site, daysOf: (monthsBack: number) => Days): Finding<Workings> {
  if ((site.supplyStart ?? -Infinity) > daysOf(A_YEAR).firstDay) {
    return { status: 'no-baseline', ...NO_SAVING, lackingDays: [], workings: null };
  }
  const [read, readBefore] = [tally(site, daysOf(0)), tally(site, daysOf(A_YEAR))];
  const lackingDays = [...readBefore.lackingDays, ...read.lackingDays];
  const isShort = ({ year }: Tally): boolean => year.readings * 100 < rule.leastReadingsPercent * slotsIn(year);
  if (isShort(read) || isShort(readBefore)) {
    const workings = { now: read.year, before: readBefore.year };
    return { status: isShort(read) ? 'missing-data' : 'no-baseline', ...NO_SAVING, lackingDays, workings };
  }

  // A mean would pay for leaving out the days of most use. So a gap stands at the extreme that counts against the site.
  const now = filled(read, eitherYear(read.highest, readBefore.highest, Math.max));
  const before = filled(readBefore, eitherYear(read.lowest, readBefore.lowest, Math.min));
  const workings = { now, before };
  if (before.wh <= 0) return { status: 'no-baseline', ...NO_SAVING, lackingDays, workings };

  const { baselineParts, savedParts, partsPerWh } = savingOf(now, before);
  const isMet = new Decimal(savedParts)
    .times(100)
    .greaterThanOrEqualTo(new Decimal(baselineParts).times(rule.leastPercent));
  return {
    status: 'measured',
    parts: isMet ? savedParts : 0,
    partsPerWh,
    lackingDays,
    oddity: read.peakWh === 0 ? 'no-use' : savedParts > baselineParts ? 'more-than-usual-use' : undefined,
    peakWh: Math.max(read.peakWh, readBefore.peakWh),
    workings,
  };
}

/** What is read of a year's days, for each time of day. */
interface Tally {
  readonly year: Year;
  readonly wh: readonly number[];
  readonly counts: readonly number[];
  /** Infinite where there is no reading. */
  readonly highest: readonly number[];
  readonly lowest: readonly number[];
  readonly lackingDays: readonly Day[];
  readonly peakWh: number;
}

function tally(site: Site, { firstDay, endDay }: Days): Tally {
  const bySlot = (first: number): number[] => new Array<number>(SLOTS_PER_DAY).fill(first);
  const [wh, counts, highest, lowest] = [bySlot(0), bySlot(0), bySlot(-Infinity), bySlot(Infinity)];
  const lackingDays: Day[] = [];
  let peakWh = 0;
  for (let day = firstDay; day < endDay; day += 1) {
    const readings = site.readings.get(day);
    if (readings === undefined || readings.includes(MISSING)) lackingDays.push(day);
    for (let slot = 0; slot < SLOTS_PER_DAY; slot += 1) {
      const reading = readings?.[slot] ?? MISSING;
      if (reading === MISSING) continue;
      wh[slot] = (wh[slot] ?? 0) + reading;
      counts[slot] = (counts[slot] ?? 0) + 1;
      highest[slot] = Math.max(itemAt(highest, slot), reading);
      lowest[slot] = Math.min(itemAt(lowest, slot), reading);
      peakWh = Math.max(peakWh, Math.abs(reading));
    }
  }
  return {
    year: { firstDay, endDay, readings: sum(counts), wh: null },
    wh,
    counts,
    highest,
    lowest,
    lackingDays,
    peakWh,
  };
}

type FilledYear = Year & { readonly wh: number };

/** For each time of day. One that neither year has takes the extreme of all. */
function eitherYear(one: readonly number[], other: readonly number[], extreme: typeof Math.max): number[] {
  const both = one.map((wh, slot) => extreme(wh, itemAt(other, slot)));
  return both.map((wh) => (Number.isFinite(wh) ? wh : extreme(...both)));
}

function filled({ year, wh, counts }: Tally, fills: readonly number[]): FilledYear {
  const gaps = counts.map((count, slot) => (lengthOf(year) - count) * itemAt(fills, slot));
  return { ...year, wh: sum(wh) + sum(gaps) };
}

/** The baseline is last year's daily mean on each of this year's days. */
function savingOf(now: FilledYear, before: FilledYear): Record<'baselineParts' | 'savedParts' | 'partsPerWh', number> {
  const [baselineParts, partsPerWh] = [before.wh * lengthOf(now), lengthOf(before)];
  return { baselineParts, savedParts: baselineParts - now.wh * partsPerWh, partsPerWh };
}

function lengthOf({ firstDay, endDay }: Days): number {
  return endDay - firstDay;
}

function slotsIn(days: Days): number {
  return lengthOf(days) * SLOTS_PER_DAY;
}

function explain(rule: Rule, { status, parts, workings }: Finding<Workings>, isSoFar: boolean): FindingInWords {
  if (workings === null) {
    const sentence = {
      en: 'This supply was not yours throughout the same days a year before, so there is nothing to compare with, and no reward.',
      ja: '前年の同じ期間を通じたご契約がなく、比べる基準がないため、特典の対象になりません。',
    };
    return { sentence, figures: [] };
  }
  const { now, before } = workings;
  const shares = [shareOf(THIS_YEAR, now), shareOf(LAST_YEAR, before)];
  if (now.wh === null || before.wh === null) {
    const { en, ja } = nameDays(status === 'missing-data' ? now : before);
    const sentence = {
      en: `Fewer than ${rule.leastReadingsPercent}% of the readings of ${en} have come from your meter, so the two years cannot be compared.`,
      ja: `${ja}の30分値が、必要な ${rule.leastReadingsPercent}% に届いていないため、前年と比べられません。`,
    };
    return { sentence, figures: shares };
  }

  const [filledNow, filledBefore] = [
    { ...now, wh: now.wh },
    { ...before, wh: before.wh },
  ];
  const means = [meanOf(THIS_YEAR, filledNow), meanOf(LAST_YEAR, filledBefore)] as const;
  if (status !== 'measured') {
    const sentence = {
      en: 'A year before, this site took no more than it gave back, so there is no use to compare with, and no reward.',
      ja: '前年の同じ期間は差し引きのご使用がなく、比べる基準がないため、特典の対象になりません。',
    };
    return { sentence, figures: [...means, ...shares] };
  }

  const { baselineParts, savedParts, partsPerWh } = savingOf(filledNow, filledBefore);
  const percent = percentOf(savedParts, baselineParts);
  const [days, size, isLess] = [nameDays(now), percent.replace('-', ''), savedParts >= 0];
  const verdict = VERDICTS[isSoFar ? 'soFar' : 'final'][parts > 0 ? 'met' : 'missed'];
  const gaps = [now, before].some((year) => year.readings < slotsIn(year)) ? GAPS : { en: '', ja: '' };
  return {
    sentence: {
      en: `In ${days.en} you used ${means[0].value} kWh a day, ${size}% ${isLess ? 'less' : 'more'} than the ${means[1].value} kWh of a year before, ${verdict.en} the target of ${rule.leastPercent}% less.${gaps.en}`,
      ja: `${days.ja}のご使用量は1日あたり ${means[0].value} kWh で、前年の ${means[1].value} kWh より ${size}% ${isLess ? '少なく' : '多く'}、目標の ${rule.leastPercent}% 削減${verdict.ja}。${gaps.ja}`,
    },
    figures: [
      ...means,
      { name: 'cut', label: { en: 'Less than a year before', ja: '前年比の削減率' }, value: percent, unit: '%' },
      {
        name: 'saved',
        label: { en: 'The difference over these days', ja: 'この期間の削減量' },
        value: Energy.of(savedParts, partsPerWh).toKwh(),
        unit: 'kWh',
      },
      ...shares,
    ],
  };
}

const GAPS = {
  en: " So that a gap is no saving, this year's stand at the highest reading for that time of day, and last year's at the lowest.",
  ja: '30分値のないコマは、削減に数えないよう、今年は同じ時刻の最大値、前年は最小値で補っています。',
};

const VERDICTS = {
  final: {
    met: { en: 'which meets', ja: 'を達成しました' },
    missed: { en: 'which does not meet', ja: 'には届きませんでした' },
  },
  soFar: {
    met: { en: 'which so far meets', ja: 'を今のところ達成しています' },
    missed: { en: 'which so far does not meet', ja: 'には今のところ届いていません' },
  },
};

type Figure = FindingInWords['figures'][number];

const THIS_YEAR = { suffix: '', en: 'this year', ja: '今年' };
const LAST_YEAR = { suffix: '-before', en: 'a year before', ja: '前年' };

function meanOf({ suffix, en, ja }: typeof THIS_YEAR, year: FilledYear): Figure {
  const [label, mean] = [{ en: `Daily mean, ${en}`, ja: `${ja}の1日平均` }, Energy.of(year.wh, lengthOf(year))];
  return { name: `daily-mean${suffix}`, label, value: mean.toKwh(), unit: 'kWh' };
}

function shareOf({ suffix, en, ja }: typeof THIS_YEAR, year: Year): Figure {
  const label = { en: `Readings received, ${en}`, ja: `${ja}の30分値の取得率` };
  return { name: `readings${suffix}`, label, value: percentOf(year.readings, slotsIn(year)), unit: '%' };
}

/** Cut off, so that a figure just short of its target does not read as meeting it. */
function percentOf(part: number, whole: number): string {
  return new Decimal(part).times(100).dividedBy(whole).toDecimalPlaces(2, Decimal.ROUND_DOWN).toFixed();
}

function nameDays({ firstDay, endDay }: Days): Localized {
  const [first, last] = [formatDay(firstDay), formatDay(endDay - 1)];
  const inJapanese = (date: string): string => date.replace(/(\d+)-0?(\d+)-0?(\d+)/, '$1年$2月$3日');
  const end = inJapanese(last).slice(first.slice(0, 4) === last.slice(0, 4) ? 5 : 0);
  return { en: `${first} to ${last}`, ja: `${inJapanese(first)}〜${end}` };
}
