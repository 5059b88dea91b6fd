import type { Item } from '../../api/client';
import { price, type Unit } from '../../words/figures';
import { t } from '../../words/language';
import { day, hours } from '../../words/times';
import { listOf, type Vocabulary, wordFor } from '../../words/vocabulary';
import { AREAS } from '../events/words';

export type Trigger = Item<'listTriggers'>;
export type Rule = Trigger['rule'];

export const MODES: Vocabulary<Trigger['mode']> = {
  propose: ['下書きを提案する', 'Proposes a draft', 'busy'],
  call: ['自動で要請する', 'Calls by itself', 'good'],
  off: ['停止中', 'Off'],
};

export const KINDS: Vocabulary<Rule['when']['kind']> = {
  'price-above': ['価格が高いとき', 'When the price is high'],
  'reserve-below': ['予備率が低いとき', 'When the reserve is low'],
  'price-at-floor': ['価格が下限のとき（上げ DR）', 'When the price is at the floor (an up event)'],
  timetable: ['毎週決まった曜日', 'On a weekly timetable'],
};

export const WEEKDAYS: Vocabulary<Rule['weekdays'][number]> = {
  monday: ['月', 'Mon'],
  tuesday: ['火', 'Tue'],
  wednesday: ['水', 'Wed'],
  thursday: ['木', 'Thu'],
  friday: ['金', 'Fri'],
  saturday: ['土', 'Sat'],
  sunday: ['日', 'Sun'],
};

export const OUTCOMES: Vocabulary<Item<'listTriggerDecisions'>['outcome']> = {
  fired: ['発動', 'Fired', 'good'],
  'not-met': ['条件に該当せず', 'Not met'],
  'day-off': ['対象外の日', 'Day off'],
  limited: ['回数の制限', 'At its limit', 'busy'],
  blocked: ['規則により不可', 'Blocked', 'warning'],
  'no-data': ['データ不足', 'No data', 'warning'],
  missed: ['未判定', 'Not decided', 'warning'],
};

export function describeCondition({ when, area, hours: { from, to } }: Rule): string {
  const [place, span] = [area === null ? t('全', 'all areas') : wordFor(AREAS, area), hours({ start: from, end: to })];
  if (when.kind === 'timetable') {
    const use = when.direction === 'up' ? t('需要の増加', 'more use') : t('節電', 'less use');
    return t(
      `${place}エリアの参加者に、${span}の${use}を要請します。`,
      `It asks the members in ${place} for ${use} in ${span}.`,
    );
  }
  const { level, leastMinutes: least, mostMinutes: most } = when;
  const [ja, en] = {
    'price-above': [`価格が ${level} 円を超える`, `the price is above ${level} yen`],
    'reserve-below': [`予備率が ${level}% を下回る`, `the reserve is below ${level}%`],
    'price-at-floor': [`価格が ${level} 円以下になる`, `the price is ${level} yen or less`],
  }[when.kind] as [string, string];
  const isUp = when.kind === 'price-at-floor';
  return t(
    `${place}エリアの${span}に${ja}コマがあれば、最も効果の大きい連続 ${least}〜${most} 分の${isUp ? '需要の増加' : '節電'}を、そのエリアの参加者に要請します。`,
    `If ${en} in ${place} at any time in ${span}, it asks that area's members for ${isUp ? 'more' : 'less'} use in the best run of ${least} to ${most} minutes.`,
  );
}

/** All of a rule, to be read before it is saved. */
export function describeRule(rule: Rule, unit: Unit): string[] {
  const {
    price: pricing,
    decides,
    weekdays,
    skipsHolidays,
    from,
    through,
    mostPerWeek,
    restDays,
    controlPercent,
  } = rule;
  const days = weekdays.length === 7 ? t('毎日', 'every day') : listOf(WEEKDAYS, weekdays);
  const dates = `${from === null ? '' : day(from)}${t('〜', ' – ')}${through === null ? '' : day(through)}`;
  const span = hours({ start: decides.from, end: decides.to });
  return [
    describeCondition(rule),
    pricing === null && t('単価は規約のとおりです。', 'The terms fix the price.'),
    pricing?.kind === 'fixed' &&
      t(`単価は ${price(pricing.unitPrice, unit)} です。`, `The price is ${price(pricing.unitPrice, unit)}.`),
    pricing?.kind === 'share' &&
      t(
        `単価は、その時間帯の平均価格の ${pricing.percent}%（${price(pricing.least, unit)} 以上、${price(pricing.most, unit)} 以下）です。`,
        `The price is ${pricing.percent}% of the mean market price then, from ${price(pricing.least, unit)} to ${price(pricing.most, unit)}.`,
      ),
    t(
      `実施日は${days}${skipsHolidays ? '（祝日を除く）' : ''}です。`,
      `Its days are ${days}${skipsHolidays ? ', but for holidays' : ''}.`,
    ),
    (from ?? through) !== null && t(`期間は ${dates} です。`, `It runs for ${dates}.`),
    t(`前日の${span}に判定します。`, `It decides in ${span} on the day before.`),
    mostPerWeek !== null &&
      t(
        `手動の要請も含めて、週に ${mostPerWeek} 回までです。`,
        `A week has at most ${mostPerWeek} events, whoever calls them.`,
      ),
    restDays > 0 &&
      t(`要請と要請の間は ${restDays} 日以上あけます。`, `At least ${restDays} days lie between two events.`),
    controlPercent !== null &&
      t(
        `${controlPercent}% の地点を対照群にします。`,
        `It holds back ${controlPercent}% of the sites as a control group.`,
      ),
  ].filter((line) => line !== false);
}
