import { Injectable } from '@nestjs/common';
import type { Sql } from '#database';
import {
  addAmounts,
  addDays,
  type Energy,
  type Entrant,
  groupBy,
  type IsoDate,
  netEvents,
  qualifiesOn,
  signedSumOf,
  spanCovers,
} from '#domain';
import { isOfEvent, type EventQuantity } from '#reporting';
import { type Contract, factsOn } from '../copies/contracts';
import { ContractsStore } from '../copies/contracts.store';
import { quantitiesOf } from '../measurements/measurements';
import { MeasurementsStore } from '../measurements/measurements.store';
import type { StatementPeriod } from '../periods/statement-period';
import { RewardsService } from '../rewards/rewards.service';

export function daysOf({ program, endsOn }: StatementPeriod): { from: IsoDate; through: IsoDate } {
  return { from: program.runs.from ?? endsOn, through: addDays(endsOn, -1) };
}

@Injectable()
export class Entrants {
  constructor(
    private readonly contracts: ContractsStore,
    private readonly measurements: MeasurementsStore,
    private readonly rewards: RewardsService,
  ) {}

  /** The contracts that meet a campaign's conditions, each on its own day. Imported days, and those before a cut-over, count too. */
  async *inPages(
    sql: Sql,
    campaign: StatementPeriod,
    testedOn: (contractId: string) => IsoDate,
  ): AsyncGenerator<Entrant[]> {
    const { program, catalog } = campaign;
    for await (const supplyPoints of this.measurements.pagesOfSites(sql, program.id)) {
      const selection = { programId: program.id, supplyPoints, period: null };
      const { measurements, rewards } = await this.rewards.load(sql, catalog, selection);
      const measurementsOf = groupBy(measurements, ({ contractId }) => contractId);
      const rewardsOf = groupBy(rewards, ({ contractId }) => contractId);

      yield [...(await this.contracts.load(sql, measurementsOf.keys())).values()]
        .filter((contract) =>
          qualifiesOn(
            { program, standing: contract.standings.get(program.id) ?? null },
            contract,
            testedOn(contract.id),
          ),
        )
        .map((contract) => ({
          ...describe(contract, campaign, testedOn(contract.id)),
          kwh: addAmounts(rewardsOf.get(contract.id)?.map(({ earned }) => earned) ?? []).kwh,
          dailySavings: sumByDay(quantitiesOf(catalog, measurementsOf.get(contract.id) ?? []).filter(isOfEvent)),
        }));
    }
  }
}

function describe(
  contract: Contract,
  campaign: StatementPeriod,
  testedOn: IsoDate,
): Omit<Entrant, 'kwh' | 'dailySavings'> {
  const { from, through } = daysOf(campaign);
  const { spans = [], consents = [] } = contract.standings.get(campaign.program.id) ?? {};
  const changes = contract.states.filter((state) => state.from !== null && state.from > from && state.from <= through);
  return {
    contractId: contract.id,
    customerId: factsOn(contract, testedOn).customerId,
    voltage: factsOn(contract, through).voltage,
    plans: [factsOn(contract, from), ...changes].map(({ plan }) => plan),
    consents,
    tookPartThroughout: spans.some((span) => spanCovers(span, from) && spanCovers(span, through)),
  };
}

function sumByDay(events: readonly EventQuantity[]): Energy[] {
  return [...groupBy(netEvents({}, events).afterDays, ({ date }) => date).values()].map(signedSumOf);
}
