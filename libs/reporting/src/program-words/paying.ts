import type { Discount, Payment, RewardRules, SignUpOffer } from '#domain';
import type { Localized } from '#i18n';
import * as en from './english';
import * as ja from './japanese';
import type { Sentences } from './sentences';

const CORRECTIONS: Record<RewardRules['corrections'], Localized> = {
  'any-time': {
    en: 'A corrected reading changes what is paid at any time.',
    ja: '30分値が訂正された場合は、時期を問わず特典に反映します。',
  },
  'until-close': {
    en: 'A corrected reading changes what is paid until the final statement.',
    ja: '30分値の訂正は、確定通知までのものに限り特典に反映します。',
  },
};

const METHODS: Record<Exclude<Payment['method'], 'discount'>, Localized> = {
  points: { en: 'It is granted as points.', ja: 'ポイントで付与します。' },
  transfer: { en: 'It is paid by bank transfer.', ja: '銀行振込で支払います。' },
  'free-bill': { en: 'The next bill is free.', ja: '次回の電気料金を無料とします。' },
};

const REDUCES: Record<Discount['reduces'], Localized> = {
  'whole-bill': { en: 'the whole bill', ja: '請求額の全体' },
  'all-but-levy': { en: 'all of the bill but the renewable energy levy', ja: '請求額のうち再エネ賦課金を除く部分' },
  'basic-and-energy': { en: 'the basic and energy charges', ja: '基本料金と電力量料金' },
};

const EXCESS: Record<Discount['excess'], Localized> = {
  lapses: { en: 'what is left over lapses', ja: '残額は失効します' },
  'all-by-transfer': {
    en: 'all of it is paid by bank transfer instead',
    ja: '割引は行わず、全額を銀行振込で支払います',
  },
  'carries-over': { en: 'the rest goes on to the next bill', ja: '残額を次回以降の請求に繰り越します' },
};

const AT_END: Record<Discount['atEnd'], Localized> = {
  'forfeited-with-supply': {
    en: 'What is open when the supply ends is forfeited',
    ja: '需給契約が終了した時点の未払残高は、失効します',
  },
  'forfeited-with-membership': {
    en: 'What is open when the membership ends is forfeited',
    ja: '参加が終了した時点の未払残高は、失効します',
  },
  'zero-without-whole-bill': {
    en: 'It is lost if the supply ends without a whole bill to take it',
    ja: '需給契約の終了により、割引する月の請求がない場合や日割りとなる場合は、失効します',
  },
  transferred: {
    en: 'What is open when the supply ends is paid by bank transfer',
    ja: '需給契約が終了した時点の未払残高は、銀行振込で支払います',
  },
};

const JAPANESE_PERIODS: Record<RewardRules['period'], string> = { day: '日', month: '月', season: 'シーズン' };

export function describeReward(rules: RewardRules, hasEvents: boolean): Sentences {
  const { period, seasons, dayRounding = null, periodRounding, amountRounding, cap = null, unit, tax } = rules;
  return [
    seasons !== undefined && {
      en: `A season is ${en.either(seasons.map(en.season))}. Any other month is a period by itself.`,
      ja: `シーズンは、毎年${ja.listed(seasons.map(ja.season))}とします。それ以外の月は、その月を算定期間とします。`,
    },
    dayRounding && {
      en: `Each day's events are added up and ${en.rounded(dayRounding)}.`,
      ja: `1日ごとの節電量の合計は、${ja.rounded(dayRounding)}。`,
    },
    hasEvents
      ? {
          en: `Each ${period} earns its events' kWh${periodRounding === null ? '' : `, added up and ${en.rounded(periodRounding)},`} times their price, ${en.rounded(amountRounding, unit)}.`,
          ja: `特典は、${JAPANESE_PERIODS[period]}ごとに、節電量の合計に単価を乗じて算定します。${periodRounding === null ? '' : `節電量の合計は、${ja.rounded(periodRounding)}。`}特典の額は、${ja.rounded(amountRounding, unit)}。`,
        }
      : {
          en: `Each ${period} earns its monthly rewards.`,
          ja: `特典は、${JAPANESE_PERIODS[period]}ごとに、月間の特典を合計して算定します。`,
        },
    cap !== null && {
      en: `A contract earns at most ${en.money(cap, unit)} in a period, before tax and bonuses.`,
      ja: `1つの需給契約の特典は、算定期間ごとに${ja.money(cap, unit)}を上限とします。消費税等相当額と追加特典は、この上限に含めません。`,
    },
    tax && {
      en: `${tax.percent}% of tax comes on top, ${en.rounded(tax.rounding, unit)}.`,
      ja: `消費税等相当額として${tax.percent}%を加算し、その${ja.rounded(tax.rounding, unit)}。`,
    },
    CORRECTIONS[rules.corrections],
  ];
}

export function describeBasicCharge({ basicCharge: { usagePeriods, rounding } }: SignUpOffer): Localized {
  return {
    en: `The basic charge of the first ${en.plural(usagePeriods, 'usage period')} is given back, ${en.rounded(rounding)}.`,
    ja: `供給開始から${usagePeriods}回分の使用期間について、基本料金に相当する額を還元します。その額は、${ja.rounded(rounding)}。`,
  };
}

export function describePayment(payment: Payment): Localized {
  if (payment.method !== 'discount') return METHODS[payment.method];
  const bill = nameBill(payment.firstBill);
  const [reduces, excess, atEnd] = [REDUCES[payment.reduces], EXCESS[payment.excess], AT_END[payment.atEnd]];
  return {
    en: `It comes off ${bill.en}, and reduces ${reduces.en}. If it is larger, ${excess.en}. ${atEnd.en}.`,
    ja: `${bill.ja}の電気料金から割り引きます。割引の対象は、${reduces.ja}とします。割り引ききれない場合、${excess.ja}。${atEnd.ja}。`,
  };
}

function nameBill(firstBill: Discount['firstBill']): Localized {
  if (firstBill === null) return { en: 'the next bill', ja: '次回' };
  const { monthsAfter, ifReadOnTheFirst } = firstBill;
  const differs = ifReadOnTheFirst !== monthsAfter;
  return {
    en: `the bill of ${en.plural(monthsAfter, 'month')} later${differs ? ` (${ifReadOnTheFirst} if the meter is read on the 1st)` : ''}`,
    ja: `算定期間の${ja.monthAfter(monthsAfter)}${differs ? `（検針日が毎月1日の場合は${ja.monthAfter(ifReadOnTheFirst)}）` : ''}`,
  };
}
