import {
  type BonusRules,
  type Program,
  type RankingRules,
  type SavingDaysRules,
  type TierRules,
  VOLTAGE_WORDS,
} from '#domain';
import { joinWordings, type Localized } from '#i18n';
import * as en from './english';
import * as ja from './japanese';
import { describePayment } from './paying';
import { inSequence, type Sentences, type Unit } from './sentences';

const JOINERS = {
  contract: '参加した需給契約に、',
  customer: '参加したお客さまに、需給契約の数にかかわらず',
  site: '参加した需要場所に、需給契約が変わっても',
};

export function describeBonuses({ bonuses, reward }: Program): Sentences {
  return bonuses.map((bonus) => joinWordings([bonus.id, describeBonus(bonus, reward.unit)], ': '));
}

function describeBonus(bonus: BonusRules, unit: Unit): Localized {
  switch (bonus.rule) {
    case 'joining':
      return {
        en: `${en.money(bonus.amount, unit)} for joining, once for a ${bonus.oncePer ?? 'contract'}.`,
        ja: `${JOINERS[bonus.oncePer ?? 'contract']}1回に限り${ja.money(bonus.amount, unit)}を付与します。`,
      };
    case 'accepting':
      return {
        en: `${en.money(bonus.amount, unit)} for each event that is accepted.`,
        ja: `参加表明をした節電要請ごとに、${ja.money(bonus.amount, unit)}を付与します。`,
      };
    case 'success':
      return {
        en: `${en.money(bonus.amount, unit)} for ${bonus.times === 'each' ? 'each' : 'the first'} event that counts ${bonus.leastKwh} kWh or more.`,
        ja: `節電量が ${bonus.leastKwh} kWh 以上となった${bonus.times === 'each' ? '節電要請ごとに' : '最初の節電要請に限り'}、${ja.money(bonus.amount, unit)}を付与します。`,
      };
    case 'tiers':
      return describeTiers(bonus, unit);
    case 'season-days':
      return {
        en: `${en.money(bonus.amount, unit)} for saving more than ${bonus.aboveKwh} kWh on ${en.plural(bonus.days, 'day')} of ${en.season(bonus.season)}.`,
        ja: `毎年${ja.season(bonus.season)}に、節電量が ${bonus.aboveKwh} kWh を超えた日が${bonus.days}日以上ある場合に、${ja.money(bonus.amount, unit)}を付与します。`,
      };
    case 'saving-days':
      return inSequence(describeSavingDays(bonus, unit), describePayment(bonus.payment));
    case 'ranking':
      return describeRanking(bonus, unit);
  }
}

function describeTiers({ season, tiers }: TierRules, unit: Unit): Localized {
  const steps = tiers.map(({ leastKwh, amount, bound = 'from' }) => ({
    en: `${en.money(amount, unit)} ${bound} ${leastKwh} kWh`,
    ja: `${leastKwh} kWh ${bound === 'from' ? '以上' : '超'}で${ja.money(amount, unit)}`,
  }));
  return {
    en: `for the total of ${en.season(season)}, ${en.either(steps.map((step) => step.en))}, whichever is highest.`,
    ja: `毎年${ja.season(season)}の節電量の合計に応じて、${steps.map((step) => step.ja).join('、')}を付与します。複数に該当する場合は、最も高い段階のみを適用します。`,
  };
}

function describeSavingDays(
  { amount, amountsByPlan, aboveKwh, days, consent }: SavingDaysRules,
  unit: Unit,
): Localized {
  const byPlan =
    amountsByPlan.length === 0
      ? { en: '', ja: '' }
      : {
          en: ` (${en.listed(amountsByPlan.map((each) => `${en.money(each.amount, unit)} on the plan ${each.plan}`))})`,
          ja: `（${amountsByPlan.map((each) => `料金プラン「${each.plan}」の場合は${ja.money(each.amount, unit)}`).join('、')}）`,
        };
  return {
    en: `${en.money(amount, unit)}${byPlan.en} for saving more than ${aboveKwh} kWh on ${en.plural(days, 'day')}, under the terms "${consent}".`,
    ja: `規約「${consent}」に基づき、節電量が ${aboveKwh} kWh を超えた日が${days}日以上ある場合に、${ja.money(amount, unit)}${byPlan.ja}を付与します。`,
  };
}

function describeRanking({ needsDemandWithinTarget, classes }: RankingRules, unit: Unit): Localized {
  const ranking = {
    en: `customers are ranked by their kWh${needsDemandWithinTarget ? ', if their combined demand stayed within a target' : ''}.`,
    ja: `${needsDemandWithinTarget ? 'お客さま全体の需要が目標値を一度も超えなかった場合に限り、' : ''}お客さまを節電量の多い順に順位付けします。`,
  };
  return inSequence(ranking, ...classes.map((each) => describeClass(each, unit)));
}

function describeClass({ voltages, places, prize }: RankingRules['classes'][number], unit: Unit): Localized {
  const winners = {
    en: `The top ${places} at ${en.either(voltages.map(en.spaced))} voltage`,
    ja: `${ja.either(voltages.map((voltage) => VOLTAGE_WORDS[voltage].ja))}の上位${places}位までのお客さま`,
  };
  if (prize === 'free-bill') {
    return { en: `${winners.en} get a free bill.`, ja: `${winners.ja}は、1か月分の電気料金を無料とします。` };
  }
  const won = {
    en: `${winners.en} get ${en.money(prize.amount, unit)}.`,
    ja: `${winners.ja}には、${ja.money(prize.amount, unit)}を進呈します。`,
  };
  return inSequence(won, describePayment(prize.payment));
}
