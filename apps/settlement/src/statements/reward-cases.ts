import { Energy, groupBy, type RewardCase } from '#domain';
import type { ContractBook } from '../ledger/contract-book';
import { lacksReadings } from '../measurements/measurements';
import type { StatementPeriod } from '../periods/statement-period';
import type { ExplainedReward } from '../rewards/pinned-entitlement';
import type { KnownReward } from '../rewards/rewards';
import type { StatementsByContract } from './statements.store';

/** What is on record of a period at some sites, put as the rules take it: a case for each contract. */
export class RewardCases {
  private readonly rewards: ReadonlyMap<string, readonly KnownReward[]>;

  constructor(
    private readonly period: StatementPeriod,
    rewards: readonly KnownReward[],
    private readonly statements: StatementsByContract,
  ) {
    this.rewards = groupBy(rewards, ({ contractId }) => contractId);
  }

  /** With those that have a statement for the period, and no reward any more. */
  get contractIds(): string[] {
    const stated = [...this.statements.values()].flat().filter(({ period }) => period === this.period.name);
    return [...new Set([...this.rewards.keys(), ...stated.map(({ contractId }) => contractId)])];
  }

  lacksReadings(contractId: string): boolean {
    return (this.rewards.get(contractId) ?? []).some(({ events }) => events.some(lacksReadings));
  }

  of(book: ContractBook): RewardCase<ExplainedReward> {
    const { program, name, catalog } = this.period;
    const rewards = (this.rewards.get(book.contract.id) ?? []).map(({ period, earned, posted, explain, events }) => ({
      period,
      earned,
      posted,
      explain,
      events: events
        .filter(({ event }) => event.monthlyReward === undefined)
        .map(({ event, status, isUnanswered, energy, shortfallParts, partsPerWh }) => ({
          bonuses: catalog.of(event).bonuses,
          date: event.date,
          isAccepted: status !== 'not-accepted' && isUnanswered !== true,
          energy,
          shortfall: Energy.of(shortfallParts, partsPerWh),
        })),
    }));
    return { program, period: name, book, rewards, statements: this.statements.get(book.contract.id) ?? [] };
  }
}
