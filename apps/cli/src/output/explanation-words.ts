import type { Step } from '#contracts';
import type { DayVerdict, Direction } from '#domain';
import type { Localized } from '#i18n';
import type { ShownResult } from './report-page';

export const DIRECTIONS: Record<Direction, Localized> = {
  down: { en: 'down', ja: '下げ DR' },
  up: { en: 'up', ja: '上げ DR' },
};

export const VERDICTS: Record<DayVerdict, Localized> = {
  kept: { en: 'kept', ja: '採用' },
  'kept-to-fill-shortage': {
    en: 'kept: a past event day, taken because other days were too few',
    ja: '採用: 日数が足りないため、過去の実施日で補充',
  },
  'not-among-highest': { en: 'dropped: not among the days of highest use', ja: '不採用: 使用量が上位に入らない日' },
  'too-few-days': { en: 'usable, but such days were too few', ja: '候補: ただし、必要な日数がそろいません' },
  'low-use': { en: 'dropped: use below the threshold', ja: '不採用: 使用量が基準を下回る日' },
  'past-event': { en: 'skipped: the site was called to an event', ja: '対象外: 節電要請があった日' },
  'other-day-type': { en: 'skipped: the other type of day', ja: '対象外: 平日・休日の区分が異なる日' },
  'missing-readings': { en: 'skipped: readings are missing', ja: '対象外: 30分値がそろっていない日' },
  excluded: { en: 'skipped: excluded by an operator', ja: '対象外: 運営者が除外した日' },
  'before-supply': { en: 'skipped: before supply began', ja: '対象外: 供給開始より前の日' },
};

export const RULES: Record<Step['rule'], Localized> = {
  clamp: { en: 'a negative baseline counts as zero', ja: '負のベースラインはゼロとします' },
  'negative-is-zero': { en: 'a negative change counts as zero', ja: '負の節電量はゼロとします' },
  'round-slot': { en: "the slot's kWh", ja: 'コマの節電量' },
  'round-event': { en: "the event's kWh", ja: '節電要請の節電量' },
  'net-day': {
    en: "an event that went the wrong way is taken off its day's others",
    ja: '節電量が負の節電要請を、同じ日のほかの節電要請と相殺します',
  },
  'round-day': { en: "each day's kWh", ja: '1日ごとの節電量' },
  'net-period': {
    en: "events that went the wrong way are taken off the period's others, the cheapest first, down to zero",
    ja: '節電量が負の節電要請を、算定期間のほかの節電要請と、単価の低い順にゼロまで相殺します',
  },
  'add-monthly': { en: 'the monthly rewards are added', ja: '月間の特典を加えます' },
  cap: { en: "a period's reward is capped", ja: '算定期間の特典の上限を適用します' },
  'round-period': { en: "the period's kWh", ja: '算定期間の節電量' },
  'round-amount': { en: 'kWh × price', ja: '節電量 × 単価' },
  'round-tax': { en: 'tax', ja: '消費税' },
};

/** Why there is no reward. */
export const CAUSES: Record<Exclude<ShownResult['status'], 'measured'>, Localized> = {
  'not-accepted': { en: 'the member did not accept the event', ja: '参加表明がなかった' },
  'missing-data': { en: 'the event day lacks readings', ja: '実施日の30分値がそろっていない' },
  'no-baseline': { en: 'too few days could serve as a baseline', ja: 'ベースラインに使える日が足りない' },
};
