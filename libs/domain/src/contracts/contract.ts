import type { IsoDate } from '../time/dates';
import type { Span } from '../time/span';
import { type Facts, UNREPORTED_FACTS } from './facts';

export type ContractChange = { readonly effectiveOn: IsoDate } & (
  | { readonly kind: 'facts'; readonly facts: Partial<Facts> }
  | { readonly kind: 'cancellation'; readonly isForCause: boolean }
  | { readonly kind: 'succession'; readonly customerId: string }
  | { readonly kind: 'merged-billing'; readonly billingNumber: string }
);

/**
 * A contract as it began, and its dated changes. All else is derived from these, so a change means the same whether it
 * was reported early or late.
 */
export interface SupplyContract extends Span {
  readonly id: string;
  readonly customerId: string;
  readonly supplyPoint: string;
  readonly isExporting: boolean;
  readonly appliedOn: IsoDate | null;
  readonly earlierAppliedOn: IsoDate | null;
  readonly earlierParticipationOn: IsoDate | null;
  readonly facts: Partial<Facts>;
  /** By date. */
  readonly changes: readonly ContractChange[];
}

interface ContractState extends Facts {
  readonly customerId: string;
}

const UNREPORTED_STATE: ContractState = { customerId: '', ...UNREPORTED_FACTS };

export function stateOn(contract: SupplyContract, date: IsoDate | null): ContractState {
  const state = Object.assign({ ...UNREPORTED_STATE, customerId: contract.customerId }, contract.facts);
  for (const change of contract.changes) {
    if (date === null || change.effectiveOn > date) break;
    if (change.kind === 'facts') Object.assign(state, change.facts);
    if (change.kind === 'succession') state.customerId = change.customerId;
    if (change.kind === 'merged-billing') state.billingNumber = change.billingNumber;
  }
  return state;
}

/** The days of supply: to the agreed end, or to a cancellation before it. */
export function supplyOf({ startsOn, endsOn, changes }: SupplyContract): Span {
  const cancelledOn = changes.find(({ kind }) => kind === 'cancellation')?.effectiveOn;
  return {
    startsOn,
    endsOn: cancelledOn !== undefined && (endsOn === null || cancelledOn < endsOn) ? cancelledOn : endsOn,
  };
}

export function holdersOf({ customerId, changes }: SupplyContract): string[] {
  return [
    ...new Set([customerId, ...changes.flatMap((change) => (change.kind === 'succession' ? change.customerId : []))]),
  ];
}

export function billingNumbersOf(contract: SupplyContract): string[] {
  const dates = [null, ...contract.changes.map(({ effectiveOn }) => effectiveOn)];
  return [...new Set(dates.flatMap((date) => stateOn(contract, date).billingNumber ?? []))];
}

/** A contract has one change of each kind on a day, and one cancellation in all. Facts of one day add up. */
export function withChange(contract: SupplyContract, change: ContractChange): SupplyContract {
  const earlier = contract.changes.find((each) =>
    change.kind === 'cancellation' ? each.kind === change.kind : keyOf(each) === keyOf(change),
  );
  const merged =
    change.kind === 'facts' && earlier?.kind === 'facts'
      ? { ...change, facts: { ...earlier.facts, ...change.facts } }
      : change;
  const changes = [...contract.changes.filter((each) => each !== earlier), merged];
  return { ...contract, changes: changes.sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1)) };
}

export function withoutChange(contract: SupplyContract, change: ChangeKey): SupplyContract {
  return { ...contract, changes: contract.changes.filter((each) => keyOf(each) !== keyOf(change)) };
}

type ChangeKey = Pick<ContractChange, 'kind' | 'effectiveOn'>;

function keyOf({ effectiveOn, kind }: ChangeKey): string {
  return effectiveOn + kind;
}
