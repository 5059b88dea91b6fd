import { groupBy } from '../lists';
import { Decimal, ZERO } from '../numbers/rounding';
import type { RankingRules } from '../program/bonus-rules';
import type { Entrant, Prize } from './award';

export type Competitor = Pick<Entrant, 'contractId' | 'customerId' | 'voltage' | 'kwh'>;

interface Winner extends Prize {
  readonly customerId: string;
  /** The customer's contract that saved most, which receives the prize. */
  readonly contractId: string;
  /** Those who tie share one. */
  readonly rank: number;
  readonly kwh: string;
}

/** Ranks customers in each class, their sites summed. All who tie at the last place win. */
export function winnersOf({ classes }: RankingRules, competitors: readonly Competitor[]): Winner[] {
  return classes.flatMap(({ voltages, places, prize }) => {
    const ofClass = competitors.filter(({ voltage }) => voltage !== null && voltages.includes(voltage));
    const ranked = [...groupBy(ofClass, ({ customerId }) => customerId)]
      .map(([customerId, contracts]) => ({
        customerId,
        contractId: contracts.reduce((best, each) => (new Decimal(each.kwh).greaterThan(best.kwh) ? each : best))
          .contractId,
        kwh: contracts.reduce((all, { kwh }) => all.plus(kwh), ZERO),
      }))
      .filter(({ kwh }) => kwh.greaterThan(0))
      .sort((a, b) => b.kwh.comparedTo(a.kwh));

    const won: Prize = prize === 'free-bill' ? { amount: '0', payment: { method: 'free-bill' } } : prize;
    const winners: Winner[] = [];
    for (const { kwh, ...customer } of ranked) {
      const above = winners.at(-1);
      const rank = above !== undefined && kwh.equals(above.kwh) ? above.rank : winners.length + 1;
      if (rank > places) break;
      winners.push({ ...customer, ...won, rank, kwh: kwh.toFixed() });
    }
    return winners;
  });
}

/** The mean power of a half hour's energy. */
export function demandKwOf(slotWh: number): Decimal {
  return new Decimal(slotWh).dividedBy(500);
}
