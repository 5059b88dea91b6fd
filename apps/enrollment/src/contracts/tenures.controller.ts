import { Controller } from '@nestjs/common';
import { type InputOf, listTenures, type ResponseOf, type Tenure } from '#contracts';
import { Database } from '#database';
import { holdingsOf, type IsoDate, latestOf, spanCovers, type SupplyContract, supplyOf } from '#domain';
import { Clock, Input, Serves } from '#service-kit';
import { loadLinked } from './contracts.store';

/** Tells the gateway what a member may see. It is asked at each request, so a succession counts at once. */
@Controller()
export class TenuresController {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  @Serves(listTenures)
  async list(@Input() { customerId }: InputOf<typeof listTenures>): Promise<ResponseOf<typeof listTenures>> {
    const today = await this.clock.today();
    const contracts = await loadLinked(this.database, 'customer', [customerId]);
    return { items: contracts.flatMap((contract) => tenureOf(contract, customerId, today) ?? []) };
  }
}

/** Someone who has moved out keeps their own past. Someone who has passed the contract on keeps nothing. */
function tenureOf(contract: SupplyContract, customerId: string, today: IsoDate): Tenure | undefined {
  const holding = holdingsOf(contract, customerId).find((span) => spanCovers(span, today));
  const { startsOn, endsOn } = supplyOf(contract);
  // An import's stand-in has no dates, and nobody's name on it.
  if (holding === undefined || startsOn === null) return undefined;
  const takenOverOn = holding.startsOn;
  return {
    contractId: contract.id,
    supplyPoint: contract.supplyPoint,
    startsOn: latestOf(startsOn, takenOverOn),
    endsOn,
    takenOverOn,
    passesOn: holding.endsOn,
  };
}
