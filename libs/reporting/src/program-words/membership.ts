import { type Condition, CUSTOMER_KIND_WORDS, type MembershipRules } from '#domain';
import { joinWordings, type Localized } from '#i18n';
import { demandOf } from './conditions';
import * as en from './english';
import * as ja from './japanese';
import { inSequence, type Sentences } from './sentences';

const JOINING: Record<MembershipRules['joining'], Localized> = {
  automatic: {
    en: 'Contracts are enrolled automatically, and can opt out.',
    ja: '対象となる需給契約は、お客さまから辞退の申し出がない限り、自動的に参加となります。',
  },
  'by-application': { en: 'Customers apply.', ja: '参加には、お客さまの申込が必要です。' },
};

const WHEN: Record<MembershipRules['startsOn'], Localized> = {
  'at-once': { en: 'at once', ja: '直ちに' },
  monday: { en: 'on the next Monday', ja: '次の月曜日から' },
  tuesday: { en: 'on the next Tuesday', ja: '次の火曜日から' },
  wednesday: { en: 'on the next Wednesday', ja: '次の水曜日から' },
  thursday: { en: 'on the next Thursday', ja: '次の木曜日から' },
  friday: { en: 'on the next Friday', ja: '次の金曜日から' },
  saturday: { en: 'on the next Saturday', ja: '次の土曜日から' },
  sunday: { en: 'on the next Sunday', ja: '次の日曜日から' },
};

const LATER: Record<Condition['later'], Localized> = {
  ends: { en: 'ends the membership', ja: '参加後に満たさなくなった場合は、参加を終了します' },
  suspends: { en: 'suspends the membership', ja: '参加後は、満たしていない間、参加を停止します' },
  ignored: { en: 'changes nothing', ja: '参加後に満たさなくなっても、参加は継続します' },
};

const ENDS: Record<MembershipRules['endAfterBrokenCondition'], Localized> = {
  'same-day': { en: 'on the day of the change', ja: '変更があった日' },
  'day-before': { en: 'on the day before the change', ja: '変更があった日の前日' },
  'next-metering-date': { en: 'on the next metering date', ja: 'その後最初の計量日' },
};

export function describeMembership(rules: MembershipRules): Sentences {
  const { applications, carriedOver, conditions, tellsRefusalReasons } = rules;
  const [start, end] = [WHEN[rules.startsOn], ENDS[rules.endAfterBrokenCondition]];
  const passes = rules.onSuccession === 'passes';
  return [
    inSequence(JOINING[rules.joining], {
      en: `A membership starts ${start.en}.`,
      ja: `参加期間は${start.ja}始まります。`,
    }),
    applications !== undefined && {
      en: `Applications are taken from ${applications.from} through ${applications.through}${en.inPrinciple(applications)}.`,
      ja: `申込は、${ja.inPrinciple(applications)}${ja.date(applications.from)}から${ja.date(applications.through)}まで受け付けます。`,
    },
    rules.unit === 'billing-number' && {
      en: 'The contracts of one billing number join and leave together.',
      ja: '請求基本番号が同じ需給契約は、参加も脱退も一括して行います。',
    },
    carriedOver && {
      en: `Customers of the kind ${en.either(carriedOver.kinds.map(en.spaced))} who took part by ${carriedOver.tookPartBy} are members until their declining is confirmed.`,
      ja: `${ja.date(carriedOver.tookPartBy)}までに参加していたお客さま（契約名義が${ja.either(carriedOver.kinds.map((kind) => CUSTOMER_KIND_WORDS[kind].ja))}の場合に限ります）は、辞退の申し出の受領を確認するまで、引き続き参加者とします。`,
    },
    conditions.length === 0 && { en: 'Any contract may join.', ja: '参加条件はなく、どの需給契約でも参加できます。' },
    ...conditions.map(describeCondition),
    conditions.some(({ later }) => later === 'ends') && {
      en: `A membership that a condition ends does so ${end.en}.`,
      ja: `条件を満たさなくなった場合の参加の終了日は、${end.ja}とします。`,
    },
    rules.joining === 'by-application' && {
      en: `Someone who is refused is ${tellsRefusalReasons ? '' : 'not '}told why.`,
      ja: `申込をお断りする場合、その理由${tellsRefusalReasons ? 'をお知らせします' : 'はお知らせしません'}。`,
    },
    {
      en: `When a contract passes to a successor, its membership ${passes ? 'passes with it' : 'ends'}.`,
      ja: `需給契約が承継された場合、${passes ? '参加者の地位も承継されます' : '参加は終了します'}。`,
    },
    describeAddresses(rules.addresses),
    ...rules.presumedConsents.map(describeConsent),
  ];
}

function describeCondition(condition: Condition): Localized {
  const [demand, later] = [demandOf(condition), LATER[condition.later]];
  const atFirst = condition.refuses
    ? { en: 'Otherwise it is refused', ja: '満たさない場合は参加できません' }
    : { en: 'It can join without that', ja: '参加の時点では、満たしていなくてもかまいません' };
  return {
    en: `${en.capitalised(demand.en)}${en.inPrinciple(condition)}. ${atFirst.en}, and failing later ${later.en}.`,
    ja: `${ja.inPrinciple(condition)}${demand.ja}を条件とします。${atFirst.ja}。${later.ja}。`,
  };
}

function describeAddresses({ least, most, changeOn, areForApplicantOnly }: MembershipRules['addresses']): Localized {
  return {
    en: `A member gives from ${least} to ${most} e-mail addresses. A change counts ${WHEN[changeOn].en}${areForApplicantOnly ? ', and only the applicant may make it' : ''}.`,
    ja: `参加者は、メールアドレスを${least === 0 ? `${most}件まで登録できます` : `${least}件以上${most}件以下で登録します`}。変更は${WHEN[changeOn].ja}適用します。${areForApplicantOnly ? '変更できるのは、申込者本人に限ります。' : ''}`,
  };
}

function describeConsent({ id, conditions }: MembershipRules['presumedConsents'][number]): Localized {
  const demands = conditions.map(demandOf);
  const under = {
    en: `, if ${en.listed(demands.map((demand) => demand.en))}`,
    ja: `ただし、${joinWordings(demands).ja}を条件とします。`,
  };
  return {
    en: `A member is taken to have accepted the terms "${id}" unless they object${demands.length === 0 ? '' : under.en}.`,
    ja: `参加者は、異議を申し出ない限り、規約「${id}」に同意したものとみなします。${demands.length === 0 ? '' : under.ja}`,
  };
}
