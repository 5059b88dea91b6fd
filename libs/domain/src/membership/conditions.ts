import { stateOn, type SupplyContract, supplyOf } from '../contracts/contract';
import { PORTAL_LEVELS } from '../contracts/facts';
import type { Condition } from '../program/membership-rules';
import type { ProgramDocument } from '../program/program';
import type { BrokenRule } from '../program/strength';
import { addMonths, type IsoDate } from '../time/dates';
import { contactOn } from './addresses';
import type { Account, Participation } from './participation';

/** All that a condition may look at. */
interface Subject {
  readonly program: ProgramDocument;
  readonly account: Account;
  readonly participation: Pick<Participation, 'addresses' | 'lostAddresses'>;
  /** Known, and tested, only on joining. */
  readonly background?: Background;
}

export interface Background {
  /** The customer's contracts at all sites. */
  readonly contracts: readonly SupplyContract[];
  /** From this program, at any of them. */
  readonly wasExpelled: boolean;
  /** This contract's last participation in the program. */
  readonly earlier?: Participation;
}

export function unmetConditions(conditions: readonly Condition[], subject: Subject, date: IsoDate): BrokenRule[] {
  return conditions.flatMap((condition) => {
    const [isMet, reason] = test(condition, subject, date);
    return isMet ? [] : [{ rule: condition.rule, strength: condition.strength, reason }];
  });
}

/** Whether the condition is met on a day, and what is wrong if it is not. */
function test(condition: Condition, subject: Subject, date: IsoDate): [isMet: boolean, otherwise: string] {
  const { program, account, participation, background } = subject;
  const { contract } = account;
  const state = stateOn(contract, date);
  const customer = account.customers.get(state.customerId);
  const isOwn = (other: SupplyContract): boolean => stateOn(other, date).customerId === state.customerId;

  switch (condition.rule) {
    case 'grid-area':
      return isAmong('the grid area', contract.supplyPoint.slice(0, 2), condition.areas);
    case 'prefecture':
      return isAmong('the prefecture', state.prefecture, condition.prefectures);
    case 'voltage':
      return isAmong('the voltage', state.voltage, condition.voltages);
    case 'plan':
      return isAmong('the plan', state.plan, condition.plans);
    case 'no-excluded-plan':
      return [!condition.plans.some((plan) => plan === state.plan), `the plan ${state.plan ?? ''} is excluded`];
    case 'no-excluded-supply':
      return [!condition.supplyTypes.includes(state.supplyType), `${state.supplyType} supply is excluded`];
    case 'no-excluded-customer':
      if (customer === undefined) return [false, `customer ${state.customerId} is not on record`];
      return [!condition.kinds.includes(customer.kind), `a customer of the kind ${customer.kind} is excluded`];
    case 'able-to-save':
      return [!state.isUnableToSave, "the site's use leaves no room to save"];
    case 'direct-sale':
      return [state.salesChannel === 'direct', `the plan is sold through ${state.salesChannel}`];
    case 'no-other-demand-response':
      return [!state.hasOtherDemandResponse, 'the site has another demand-response contract'];
    case 'no-other-discount':
      return [!state.hasOtherDiscount, 'the contract has another special discount'];
    case 'smart-meter':
      return [state.hasSmartMeter, 'the site has no communicating smart meter'];
    case 'supply-information':
      return [!state.lacksSupplyInformation, 'what is needed to start supply has not been given'];

    case 'portal-member':
      return [
        PORTAL_LEVELS.indexOf(state.portalLevel) >= PORTAL_LEVELS.indexOf(condition.level),
        `the customer is not a ${condition.level} member of the portal`,
      ];
    case 'linked-to-portal':
      return [state.isLinkedToPortal, 'the billing number is not registered in the portal'];
    case 'app-login':
      return [state.hasLoggedInToApp, 'the customer has not logged in to the app'];
    case 'reachable':
      return [
        date > (program.runs.through ?? date) || contactOn(participation, account, date).emails.length > 0,
        'the customer has no working e-mail address, or has unsubscribed',
      ];

    case 'supplied-from-the-start':
      return [(contract.startsOn ?? '') <= (program.runs.from ?? date), 'supply began after the start of the program'];
    case 'supply-starts-between':
      return isBetween('the start of supply', contract.startsOn, condition);
    case 'applied-between':
      return isBetween('the application for supply', contract.appliedOn, condition);
    case 'no-other-application':
      return isBetween('an earlier application for the site', contract.earlierAppliedOn ?? condition.from, condition);

    case 'contract-lasts': {
      const { endsOn } = supplyOf(contract);
      return [
        endsOn === null || endsOn >= addMonths(date, condition.months),
        `the contract ends on ${endsOn ?? ''}, less than ${condition.months} months after the application`,
      ];
    }
    case 'no-arrears':
      return [
        !background?.contracts.some((other) => stateOn(other, date).hasArrears && isOwn(other)),
        "one of the customer's contracts is in arrears",
      ];
    case 'no-termination-for-cause':
      return [
        !background?.contracts.some((other) => wasTerminatedForCause(other, date) && isOwn(other)),
        "one of the customer's contracts was terminated for cause",
      ];
    case 'no-past-breach':
      return [!customer?.hasBreachedTerms, 'the customer has breached the terms before'];
  }
}

function isAmong(what: string, value: string | null, allowed: readonly string[]): [boolean, string] {
  return [value !== null && allowed.includes(value), `${what} is ${value ?? 'unknown'}, not ${allowed.join(' or ')}`];
}

function isBetween(
  what: string,
  date: IsoDate | null,
  { from, through }: { from: IsoDate; through: IsoDate },
): [boolean, string] {
  return [
    date !== null && date >= from && date <= through,
    `${what} is ${date ?? 'undated'}, not from ${from} through ${through}`,
  ];
}

function wasTerminatedForCause({ changes }: SupplyContract, date: IsoDate): boolean {
  return changes.some((change) => change.kind === 'cancellation' && change.isForCause && change.effectiveOn <= date);
}
