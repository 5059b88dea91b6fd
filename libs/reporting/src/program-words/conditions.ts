import {
  type Condition,
  CUSTOMER_KIND_WORDS,
  nameOfGridArea,
  PORTAL_LEVEL_WORDS,
  SUPPLY_TYPE_WORDS,
  VOLTAGE_WORDS,
} from '#domain';
import type { Localized } from '#i18n';
import * as en from './english';
import * as ja from './japanese';

/** What a condition asks, as a clause. */
export function demandOf(condition: Condition): Localized {
  switch (condition.rule) {
    case 'grid-area':
      return {
        en: `the site lies in grid area ${en.either(condition.areas.map((area) => `${area} (${nameOfGridArea(area).en})`))}`,
        ja: `需要場所の供給エリアが${ja.either(condition.areas.map((area) => `${nameOfGridArea(area).ja}（${area}）`))}であること`,
      };
    case 'prefecture':
      return {
        en: `the site lies in prefecture ${en.either(condition.prefectures)}`,
        ja: `需要場所の都道府県コードが${ja.either(condition.prefectures.map(ja.quoted))}であること`,
      };
    case 'voltage':
      return {
        en: `the supply is of ${en.either(condition.voltages.map(en.spaced))} voltage`,
        ja: `電圧区分が${ja.either(condition.voltages.map((voltage) => VOLTAGE_WORDS[voltage].ja))}であること`,
      };
    case 'plan':
      return {
        en: `the plan is ${en.either(condition.plans)}`,
        ja: `料金プランが${ja.either(condition.plans.map(ja.quoted))}であること`,
      };
    case 'no-excluded-plan':
      return {
        en: `the plan is not an excluded one (${en.listed(condition.plans)})`,
        ja: `対象外の料金プラン（${ja.listed(condition.plans.map(ja.quoted))}）でないこと`,
      };
    case 'no-excluded-supply':
      return {
        en: `the supply is not of an excluded type (${en.listed(condition.supplyTypes.map(en.spaced))})`,
        ja: `対象外の契約種別（${ja.listed(condition.supplyTypes.map((type) => SUPPLY_TYPE_WORDS[type].ja))}）でないこと`,
      };
    case 'no-excluded-customer':
      return {
        en: `the customer is not of an excluded kind (${en.listed(condition.kinds.map(en.spaced))})`,
        ja: `対象外の契約名義（${ja.listed(condition.kinds.map((kind) => CUSTOMER_KIND_WORDS[kind].ja))}）でないこと`,
      };
    case 'portal-member':
      return {
        en: `the customer's portal membership is at least "${condition.level}"`,
        ja: `会員サイトの会員区分が「${PORTAL_LEVEL_WORDS[condition.level].ja}」以上であること`,
      };
    case 'applied-between':
      return {
        en: `the supply was applied for from ${condition.from} through ${condition.through}`,
        ja: `${between(condition)}に電気の申込をしたこと`,
      };
    case 'supply-starts-between':
      return {
        en: `the supply starts from ${condition.from} through ${condition.through}`,
        ja: `${between(condition)}に供給が始まること`,
      };
    case 'no-other-application':
      return {
        en: `the site was not also applied for outside ${condition.from} to ${condition.through}`,
        ja: `同じ需要場所について、${between(condition)}以外に電気の申込をしていないこと`,
      };
    case 'contract-lasts':
      return {
        en: `the contract does not end within ${en.plural(condition.months, 'month')}`,
        ja: `需給契約の残りの期間が${condition.months}か月以上あること`,
      };
    case 'able-to-save':
      return { en: "the site's use leaves room to save", ja: '節電が見込める用途の需要場所であること' };
    case 'app-login':
      return { en: 'the customer has logged in to the app', ja: 'お客さまがアプリにログイン済みであること' };
    case 'direct-sale':
      return { en: 'the contract was sold directly', ja: '直接販売による需給契約であること' };
    case 'linked-to-portal':
      return {
        en: "the contract is linked to the customer's portal login",
        ja: '需給契約がお客さまの会員サイトに登録されていること',
      };
    case 'no-other-demand-response':
      return {
        en: 'the site has no other demand-response contract',
        ja: '需要場所にほかのデマンドレスポンス契約がないこと',
      };
    case 'no-other-discount':
      return { en: 'the contract has no other discount', ja: '需給契約にほかの割引が適用されていないこと' };
    case 'reachable':
      return { en: 'the customer has a working e-mail address', ja: 'お知らせが届くメールアドレスがあること' };
    case 'smart-meter':
      return {
        en: 'the site has a communicating smart meter',
        ja: '需要場所に通信できるスマートメーターがあること',
      };
    case 'supplied-from-the-start':
      return {
        en: "the supply had begun by the program's first day",
        ja: 'プログラムの開始日までに供給が始まっていること',
      };
    case 'supply-information':
      return {
        en: 'the customer has given what is needed to start supply',
        ja: '供給開始に必要な情報がお客さまから提供されていること',
      };
    case 'no-arrears':
      return { en: 'the contract has no arrears', ja: 'お客さまの需給契約に料金の未払いがないこと' };
    case 'no-termination-for-cause':
      return {
        en: 'no contract of the customer was ended for cause',
        ja: 'お客さまの需給契約に、契約違反により解除されたものがないこと',
      };
    case 'no-past-breach':
      return { en: 'the customer has not breached terms before', ja: 'お客さまに過去の規約違反がないこと' };
  }
}

function between({ from, through }: { from: string; through: string }): string {
  return `${ja.date(from)}から${ja.date(through)}までの期間`;
}
