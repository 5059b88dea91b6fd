import type { ClosingRules, Moment } from '#domain';
import type { Localized } from '#i18n';
import * as en from './english';
import * as ja from './japanese';
import type { Sentences } from './sentences';

export function describeClosing(rules: ClosingRules): Sentences {
  const { preliminary, final, objectionDays, lateReadingDays, holdsWhenMissing: limit } = rules;
  return [
    preliminary && {
      en: `A preliminary statement goes out ${when(preliminary).en}.`,
      ja: `速報は、${when(preliminary).ja}にお知らせします。`,
    },
    final.on === 'campaign-close'
      ? {
          en: 'One final statement covers the whole campaign, when an operator closes it.',
          ja: '確定通知は、運営者がキャンペーンを締めたときに、全期間分をまとめて行います。',
        }
      : { en: `The final statement goes out ${when(final).en}.`, ja: `確定通知は、${when(final).ja}に行います。` },
    objectionDays === 0
      ? { en: 'Nobody can object to it.', ja: '確定通知に対する異議申立は受け付けません。' }
      : {
          en: `A member can object for ${en.plural(objectionDays, 'day')}.`,
          ja: `参加者は、確定通知の翌日から${objectionDays}日以内に異議を申し立てることができます。`,
        },
    lateReadingDays > 0 && {
      en: `A site that lacks readings waits for them through ${en.plural(lateReadingDays, 'day')} after the period.`,
      ja: `30分値がそろっていない需要場所は、算定期間の末日の${lateReadingDays}日後まで到着を待ちます。`,
    },
    rules.needsMembership && {
      en: 'A site that no longer takes part on the day of its statement gets nothing.',
      ja: '確定通知の日に参加していない需要場所には、特典を付与しません。',
    },
    limit && {
      en: `The close waits while ${limit.percent}% of an area's sites, and at least ${limit.sites}, lack a day's readings.`,
      ja: `同じ供給エリアの需要場所の${limit.percent}%以上、かつ${limit.sites}か所以上で同じ日の30分値が欠けている間は、締めを保留します。`,
    },
  ];
}

function when(moment: Moment): Localized {
  if (moment.on === 'day') {
    const { at, daysAfter } = moment;
    return {
      en: `at ${at}, ${en.plural(daysAfter, 'day')} after the period`,
      ja: `算定期間の末日の${daysAfter === 1 ? '翌日' : `${daysAfter}日後`}の${ja.time(at)}`,
    };
  }
  const { at, businessDay, monthsAfter } = moment;
  return {
    en: `at ${at} on business day ${businessDay}, ${en.plural(monthsAfter, 'month')} after the period`,
    ja: `算定期間の${ja.monthAfter(monthsAfter)}の第${businessDay}営業日の${ja.time(at)}`,
  };
}
