import type { Condition, MembershipRules } from '#domain';
import { capitalised, either, inPrinciple, listed, plural, type Sentences, spaced } from './phrases';

const LATER = { ends: 'ends the membership', suspends: 'suspends the membership', ignored: 'changes nothing' };

const ENDS = {
  'same-day': 'on the day of the change',
  'day-before': 'on the day before the change',
  'next-metering-date': 'on the next metering date',
};

export function describeMembership(rules: MembershipRules): Sentences {
  const { addresses, carriedOver, conditions } = rules;
  const when = (day: MembershipRules['startsOn']): string =>
    day === 'at-once' ? 'at once' : `on the next ${capitalised(day)}`;
  return [
    `${rules.joining === 'automatic' ? 'Contracts are enrolled automatically, and can opt out' : 'Customers apply'}. A membership starts ${when(rules.startsOn)}.`,
    rules.unit === 'billing-number' && 'The contracts of one billing number join and leave together.',
    carriedOver &&
      `Customers of the kind ${either(carriedOver.kinds.map(spaced))} who took part by ${carriedOver.tookPartBy} are members until their declining is confirmed.`,
    ...(conditions.length === 0 ? ['Any contract may join.'] : conditions.map(describeCondition)),
    conditions.some(({ later }) => later === 'ends') &&
      `A membership that a condition ends does so ${ENDS[rules.endAfterBrokenCondition]}.`,
    rules.joining === 'by-application' &&
      `Someone who is refused is ${rules.tellsRefusalReasons ? '' : 'not '}told why.`,
    `When a contract passes to a successor, its membership ${rules.onSuccession === 'passes' ? 'passes with it' : 'ends'}.`,
    `A member gives from ${addresses.least} to ${addresses.most} e-mail addresses. A change counts ${when(addresses.changeOn)}${addresses.areForApplicantOnly ? ', and only the applicant may make it' : ''}.`,
    ...rules.presumedConsents.map(
      ({ id, conditions: under }) =>
        `A member is taken to have accepted the terms "${id}" unless they object${under.length === 0 ? '' : `, if ${listed(under.map(demandOf))}`}.`,
    ),
  ];
}

function describeCondition(condition: Condition): string {
  const atFirst = condition.refuses ? 'Otherwise it is refused' : 'It can join without that';
  return `${capitalised(demandOf(condition))}${inPrinciple(condition)}. ${atFirst}, and failing later ${LATER[condition.later]}.`;
}

function demandOf(condition: Condition): string {
  switch (condition.rule) {
    case 'grid-area':
      return `the site lies in grid area ${either(condition.areas)}`;
    case 'prefecture':
      return `the site lies in prefecture ${either(condition.prefectures)}`;
    case 'voltage':
      return `the supply is of ${either(condition.voltages.map(spaced))} voltage`;
    case 'plan':
      return `the plan is ${either(condition.plans)}`;
    case 'no-excluded-plan':
      return `the plan is not an excluded one (${listed(condition.plans)})`;
    case 'no-excluded-supply':
      return `the supply is not of an excluded type (${listed(condition.supplyTypes.map(spaced))})`;
    case 'no-excluded-customer':
      return `the customer is not of an excluded kind (${listed(condition.kinds.map(spaced))})`;
    case 'portal-member':
      return `the customer's portal membership is at least "${condition.level}"`;
    case 'applied-between':
      return `the supply was applied for from ${condition.from} through ${condition.through}`;
    case 'supply-starts-between':
      return `the supply starts from ${condition.from} through ${condition.through}`;
    case 'no-other-application':
      return `the site was not also applied for outside ${condition.from} to ${condition.through}`;
    case 'contract-lasts':
      return `the contract does not end within ${plural(condition.months, 'month')}`;
    case 'able-to-save':
      return "the site's use leaves room to save";
    case 'app-login':
      return 'the customer has logged in to the app';
    case 'direct-sale':
      return 'the contract was sold directly';
    case 'linked-to-portal':
      return "the contract is linked to the customer's portal login";
    case 'no-other-demand-response':
      return 'the site has no other demand-response contract';
    case 'no-other-discount':
      return 'the contract has no other discount';
    case 'reachable':
      return 'the customer has a working e-mail address';
    case 'smart-meter':
      return 'the site has a communicating smart meter';
    case 'supplied-from-the-start':
      return "the supply had begun by the program's first day";
    case 'supply-information':
      return 'the customer has given what is needed to start supply';
    case 'no-arrears':
      return 'the contract has no arrears';
    case 'no-termination-for-cause':
      return 'no contract of the customer was ended for cause';
    case 'no-past-breach':
      return 'the customer has not breached terms before';
  }
}
