import type { BaselineRules, QuantityRules } from '#domain';
import type { Localized } from '#i18n';
import * as en from './english';
import * as ja from './japanese';
import type { Sentences } from './sentences';

const SHORTAGES: Record<BaselineRules['shortage'], Localized> = {
  'no-baseline': {
    en: 'With too few days there is no baseline, and no reward.',
    ja: '候補日が足りない場合は、ベースラインを算定せず、特典も付与しません。',
  },
  'fill-with-event-days': {
    en: 'With too few days, the past event days of highest use fill in.',
    ja: '候補日が平均に用いる日数に満たない場合は、過去に節電要請があった日から、使用量の多い順に補います。',
  },
};

const CLAMPS: Record<BaselineRules['clamp'], Localized> = {
  always: {
    en: 'A half hour whose baseline is negative has a baseline of zero.',
    ja: 'ベースラインが負の値となるコマは、ベースラインをゼロとします。',
  },
  'unless-exporting': {
    en: 'A half hour whose baseline is negative has a baseline of zero, unless the site exports.',
    ja: 'ベースラインが負の値となるコマは、ベースラインをゼロとします。ただし、逆潮流のある需要場所を除きます。',
  },
  never: { en: 'A baseline may be negative.', ja: 'ベースラインが負の値となる場合も、その値をそのまま用います。' },
};

const NETTING: Record<QuantityRules['negativeIsZero'], Localized> = {
  'per-slot': {
    en: 'A half hour that goes the wrong way counts as zero.',
    ja: '節電量が負の値となるコマは、節電量をゼロとします。',
  },
  'per-event': {
    en: "A half hour that goes the wrong way is taken off the event's others. An event counts zero at least.",
    ja: '節電量が負の値となるコマは、同じ節電要請のほかのコマと相殺します。節電要請1回の合計が負の値となる場合は、ゼロとします。',
  },
  'per-day': {
    en: "A half hour that goes the wrong way is taken off the event's others, and an event that does so off the day's others in the same direction, the cheapest first. A day counts zero at least.",
    ja: '節電量が負の値となるコマは、同じ節電要請のほかのコマと相殺します。合計が負の値となる節電要請は、同じ日の同じ種類（下げ・上げ）の節電要請と、単価の低いものから順に相殺します。1日の合計が負の値となる場合は、ゼロとします。',
  },
  'per-period': {
    en: "A half hour that goes the wrong way is taken off the event's others, and an event that does so off the reward period's others, the cheapest first. A period counts zero at least, so a member never owes anything.",
    ja: '節電量が負の値となるコマは、同じ節電要請のほかのコマと相殺します。合計が負の値となる節電要請は、同じ算定期間のほかの節電要請と、単価の低いものから順に相殺します。算定期間の合計が負の値となる場合はゼロとし、参加者に請求することはありません。',
  },
};

export function describeBaseline(rules: BaselineRules): Sentences {
  const { weekday, holiday, extraHolidays, lookBackDays, lowUsePercent } = rules;
  const skipsAccepted = rules.pastEventDays === 'accepted';
  return [
    {
      en: `On a weekday it is the mean of the ${weekday.keep} days of highest use among the last ${en.plural(weekday.of, 'weekday')}; on a holiday, of ${holiday.keep} among the last ${en.plural(holiday.of, 'holiday')}.`,
      ja: `平日は直近の平日${ja.outOf(weekday)}、休日は直近の休日${ja.outOf(holiday)}を、節電要請の時間帯の使用量が多い順に選び、そのコマごとの平均をベースラインとします。`,
    },
    {
      en: `Holidays are ${en.listed(['Saturdays', 'Sundays', 'national holidays', ...extraHolidays])}.`,
      ja: `休日とは、${ja.listed(['土曜日', '日曜日', '祝日（振替休日を含みます）', ...extraHolidays.map(ja.date)])}をいいます。`,
    },
    {
      en: `It looks back ${en.plural(lookBackDays, 'day')} at most, and skips ${skipsAccepted ? 'the days of accepted events' : 'event days'} and days that lack readings.`,
      ja: `候補日は、実施日の前${lookBackDays}日以内から選びます。節電要請${skipsAccepted ? 'に参加表明をした' : 'があった'}日と、30分値がそろっていない日は除きます。`,
    },
    lowUsePercent !== null && {
      en: `A day whose use in the event's hours is below ${lowUsePercent}% of those days' mean gives way to an older one.`,
      ja: `節電要請の時間帯の使用量が候補日の平均の${lowUsePercent}%未満の日は除き、さらにさかのぼった日で補います。`,
    },
    SHORTAGES[rules.shortage],
    describeAdjustment(rules.adjustment),
    CLAMPS[rules.clamp],
  ];
}

function describeAdjustment(window: BaselineRules['adjustment']): Localized {
  if (window === null) return { en: "The event day's own use does not change it.", ja: '当日調整は行いません。' };
  const { fromMinutesBefore: from, toMinutesBefore: to } = window;
  return {
    en: `It moves by the event day's mean difference from it, from ${en.duration(from)} to ${en.duration(to)} before the event.`,
    ja: `当日調整として、開始の${ja.duration(from)}前から${to === 0 ? '開始' : `${ja.duration(to)}前`}までの各コマについて、当日の使用量から平均使用量を差し引き、その平均をベースラインに加えます。`,
  };
}

export function describeQuantity({ negativeIsZero, slotRounding, eventRounding }: QuantityRules): Sentences {
  return [
    NETTING[negativeIsZero],
    slotRounding && {
      en: `Each half hour is ${en.rounded(slotRounding)}.`,
      ja: `コマごとの節電量は、${ja.rounded(slotRounding)}。`,
    },
    eventRounding && {
      en: `Each event is ${en.rounded(eventRounding)}.`,
      ja: `節電要請ごとの節電量は、${ja.rounded(eventRounding)}。`,
    },
  ];
}
