import { CAUSE_WORDS, type Direction, type DispatchRule, type Program, takesAcceptances } from '#domain';
import type { Localized } from '#i18n';
import * as en from './english';
import * as ja from './japanese';
import type { Sentences } from './sentences';

const ASKS: Record<Direction, Localized> = {
  down: { en: 'use less', ja: '使用量の削減（下げ DR）' },
  up: { en: 'use more', ja: '使用量の増加（上げ DR）' },
};

export function describeEvents(program: Program): Sentences {
  const { events, reward } = program;
  const { directions, fixedUnitPrice, controlGroup } = events;
  return [
    {
      en: `An event asks members to ${en.either(directions.map((direction) => ASKS[direction].en))}.`,
      ja: `節電要請では、参加者に${ja.either(directions.map((direction) => ASKS[direction].ja))}をお願いします。`,
    },
    events.needsAcceptance
      ? {
          en: 'It counts only for those who accept it before it ends.',
          ja: '節電要請の終了までに参加表明をした参加者に限り、特典の対象とします。',
        }
      : {
          en: 'Every member who is called takes part, without answering.',
          ja: '要請を受けた参加者は、参加表明をしなくても特典の対象とします。',
        },
    !events.needsAcceptance &&
      takesAcceptances(program) && {
        en: 'A member may still accept it, before it ends.',
        ja: '参加表明は任意とし、節電要請の終了まで受け付けます。',
      },
    fixedUnitPrice === null
      ? { en: 'Each event names its own price.', ja: '単価は、節電要請ごとに定めます。' }
      : {
          en: `The price is always ${en.money(fixedUnitPrice, reward.unit)} per kWh.`,
          ja: `単価は、常に 1 kWh あたり${ja.money(fixedUnitPrice, reward.unit)}とします。`,
        },
    ...events.rules.map((rule) => {
      const demand = demandOf(rule);
      return { en: `${demand.en}${en.inPrinciple(rule)}.`, ja: `${ja.inPrinciple(rule)}${demand.ja}。` };
    }),
    controlGroup && {
      en: `An event may hold back up to ${controlGroup.mostPercent}% of its sites at random, who are neither told nor paid.`,
      ja: `節電要請ごとに、需要場所の最大${controlGroup.mostPercent}%を無作為に選び、対照群とすることがあります。対照群には要請を行わず、特典も付与しません。`,
    },
  ];
}

function demandOf(rule: DispatchRule): Localized {
  switch (rule.rule) {
    case 'minimum-length':
      return {
        en: `It lasts ${en.duration(rule.minutes)} or more`,
        ja: `1回の長さは${ja.duration(rule.minutes)}以上とします`,
      };
    case 'hours':
      return {
        en: `It lies within ${rule.from}–${rule.to}`,
        ja: `${ja.time(rule.from)}から${ja.time(rule.to)}までの間に実施します`,
      };
    case 'months':
      return {
        en: `It falls in ${en.either(rule.months.map(en.monthName))}`,
        ja: `実施する月は${ja.listed(rule.months.map((month) => `${month}月`))}とします`,
      };
    case 'cause':
      return {
        en: `Its cause is ${en.either(rule.causes.map((cause) => `"${en.spaced(cause)}"`))}`,
        ja: `発動の理由は${ja.either(rule.causes.map((cause) => ja.quoted(CAUSE_WORDS[cause].ja)))}に限ります`,
      };
    case 'notice-hours':
      return {
        en: `It is announced at least ${en.plural(rule.hours, 'hour')} before it starts`,
        ja: `開始の${rule.hours}時間前までにお知らせします`,
      };
    case 'notice':
      return describeNotice(rule);
  }
}

function describeNotice(rule: Extract<DispatchRule, { rule: 'notice' }>): Localized {
  const { daysBefore = 1, dayBeforeBy, afterHolidayBy } = rule;
  const nameOf = (days: number): Localized => ({
    en: ['on the day', 'on the day before'][days] ?? `${days} days before`,
    ja: ['当日', '前日', '前々日'][days] ?? `${days}日前`,
  });
  const [day, next] = [nameOf(daysBefore), nameOf(daysBefore - 1)];
  return {
    en: `It is announced by ${dayBeforeBy} ${day.en}${afterHolidayBy === null ? '' : `, or after a holiday by ${afterHolidayBy} ${next.en}`}`,
    ja: `${day.ja}の${ja.time(dayBeforeBy)}まで${afterHolidayBy === null ? '' : `（${day.ja}が休日の場合は${next.ja}の${ja.time(afterHolidayBy)}まで）`}にお知らせします`,
  };
}
