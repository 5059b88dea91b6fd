import type { Span } from '../time/span';
import type { SupplyContract } from './contract';

/** The days on which a customer holds a contract, with or without supply: from one succession to the next. */
export function holdingsOf(contract: SupplyContract, customerId: string): Span[] {
  const handovers = [
    { effectiveOn: null, customerId: contract.customerId },
    ...contract.changes.filter((change) => change.kind === 'succession'),
  ].filter((handover, index, all) => handover.customerId !== all[index - 1]?.customerId);

  return handovers.flatMap((handover, index) =>
    handover.customerId === customerId
      ? [{ startsOn: handover.effectiveOn, endsOn: handovers[index + 1]?.effectiveOn ?? null }]
      : [],
  );
}
