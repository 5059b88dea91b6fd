import type { EventRecord, RewardExplanation } from '#contracts';
import { type Amounts, Decimal, groupBy, type Period, type Program, type RewardRules } from '#domain';
import { figuresOf } from '#reporting';
import { type MeasuredEvent, toQuantity } from '../measurements/measurements';

/** A reward belongs to a contract, not to the meter: tenants change. */
interface RewardKey {
  readonly supplyPoint: string;
  readonly contractId: string;
  readonly period: Period;
}

/** What is posted for a reward: its credits added up, with the newest one's revision and explanation. */
export interface PostedReward extends RewardKey, Amounts {
  readonly revision: number;
  readonly isImported: boolean;
  readonly explanation: RewardExplanation;
}

/** One reward, as the newest measurements give it and as the ledger has it. */
export interface KnownReward extends RewardKey {
  /** The version that rounds and taxes it. */
  readonly program: Program;
  readonly unit: RewardRules['unit'];
  readonly isImported: boolean;
  readonly events: readonly MeasuredEvent[];
  readonly earned: Amounts;
  /** On request, since that takes as long as the reward. */
  readonly explain: () => RewardExplanation;
  readonly posted: PostedReward | undefined;
}

export interface Versions {
  of(event: Pick<EventRecord, 'programId' | 'programVersion'>): Program | Promise<Program>;
}

/** Includes a reward that was posted but has lost all its measurements, as when its contract had in fact ended. */
export async function computeRewards(
  versions: Versions,
  programId: string,
  measurements: readonly MeasuredEvent[],
  postedRewards: readonly PostedReward[],
): Promise<KnownReward[]> {
  const posted = new Map(postedRewards.map((each) => [idOf(each), each]));
  const groups = groupBy(measurements, (measurement) => idOf(keyOf(measurement)));
  const rewards: KnownReward[] = [];
  const programs = new Map<number, Program>();
  for (const programVersion of new Set([1, ...measurements.map(({ event }) => event.programVersion)])) {
    programs.set(programVersion, await versions.of({ programId, programVersion }));
  }
  const termsOf = (version: number): Program => programs.get(version) as Program;

  for (const id of new Set([...groups.keys(), ...posted.keys()])) {
    const [events = [], last] = [groups.get(id), posted.get(id)];
    const key = events[0] === undefined ? last : keyOf(events[0]);
    if (key === undefined) continue;
    // Where a period spans versions of its program, the newest among its events rounds and taxes it.
    const spanned = [...new Set(events.map(({ event }) => event.programVersion))];
    const program = termsOf(Math.max(1, ...spanned));
    const rules = spanned.length > 1 ? withHighestCap(program, spanned.map(termsOf)) : program.reward;
    const quantities = events.map((each) => toQuantity(termsOf(each.event.programVersion), each));
    const { earned, explain } = figuresOf(rules, quantities);
    const { supplyPoint, contractId, period, isImported } = key;
    const { unit } = program.reward;
    rewards.push({ supplyPoint, contractId, period, program, unit, isImported, events, earned, explain, posted: last });
  }
  return rewards;
}

/** A new cap must not take back what earlier events have earned. */
function withHighestCap({ reward }: Program, spanned: readonly Program[]): Program['reward'] {
  const caps = spanned.flatMap((each) => each.reward.cap ?? []);
  return { ...reward, cap: caps.length < spanned.length ? null : Decimal.max(...caps).toFixed() };
}

function keyOf({ supplyPoint, contractId, event }: MeasuredEvent): RewardKey & { isImported: boolean } {
  return { supplyPoint, contractId, period: event.period, isImported: event.isImported };
}

function idOf({ supplyPoint, period, contractId }: RewardKey): string {
  return `${supplyPoint} ${period} ${contractId}`;
}
