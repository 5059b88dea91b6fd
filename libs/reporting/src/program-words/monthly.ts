import { type MonthlyReward, policyOf, type Program, type RewardRules } from '#domain';
import { joinWordings, type Localized } from '#i18n';
import * as en from './english';
import * as ja from './japanese';
import type { Sentences } from './sentences';

const SPANS: Record<MonthlyReward['span'], Localized> = {
  'calendar-month': { en: 'calendar month', ja: '暦月' },
  'metering-period': { en: 'metering period', ja: '検針期間' },
};

export function describeMonthlyRewards({ monthlyRewards = [], reward }: Program): Sentences {
  return monthlyRewards.flatMap((rule) =>
    [describeSpan(rule), ...policyOf(rule).describe(rule), describePay(rule, reward)].map((sentence) =>
      joinWordings([rule.id, sentence], ': '),
    ),
  );
}

function describeSpan({ span, months }: MonthlyReward): Localized {
  return {
    en: `Each ${SPANS[span].en}${months ? ` that ends in ${en.either(months.map(en.monthName))}` : ''} counts for a member who takes part on all of its days.`,
    ja: `${months ? `${ja.either(months.map((month) => `${month}月`))}に終わる` : ''}${SPANS[span].ja}ごとに、その全期間を通じて参加した需給契約を対象とします。`,
  };
}

function describePay({ amount, unitPrice }: MonthlyReward, rules: RewardRules): Localized {
  const { unit, periodRounding, amountRounding } = rules;
  const parts: Localized[] = [];
  if (amount !== null) parts.push({ en: en.money(amount, unit), ja: ja.money(amount, unit) });
  if (unitPrice !== null) {
    parts.push({
      en: `${en.money(unitPrice, unit)} for each kWh saved${periodRounding ? ` (${en.rounded(periodRounding)})` : ''}`,
      ja: `削減量 1 kWh あたり${ja.money(unitPrice, unit)}`,
    });
  }
  const pay = joinWordings(parts, { en: ' and ', ja: 'と、' });
  return {
    en: `Meeting the target earns ${pay.en}, ${en.rounded(amountRounding, unit)}.`,
    ja: `目標を達成した場合は、${pay.ja}を付与します。${unitPrice !== null && periodRounding ? `削減量は、${ja.rounded(periodRounding)}。` : ''}その額は、${ja.rounded(amountRounding, unit)}。`,
  };
}
