import type { EventRecord, RewardExplanation } from '#contracts';
import { type Amounts, computeReward, groupBy, netByDay, type Period, type Program, type RewardRules } from '#domain';
import { type EventQuantity, explainReward, toAmounts } from '#reporting';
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
  const programs = new Map<number, Program>();
  const rewards: KnownReward[] = [];

  for (const id of new Set([...groups.keys(), ...posted.keys()])) {
    const [events = [], last] = [groups.get(id), posted.get(id)];
    const key = events[0] === undefined ? last : keyOf(events[0]);
    if (key === undefined) continue;
    // Where a period spans versions of its program, the newest among its events rounds and taxes it.
    const programVersion = Math.max(1, ...events.map(({ event }) => event.programVersion));
    const program = programs.get(programVersion) ?? (await versions.of({ programId, programVersion }));
    programs.set(programVersion, program);
    const { earned, explain } = figuresOf(program.reward, events.map(toQuantity));
    const { supplyPoint, contractId, period, isImported } = key;
    const { unit } = program.reward;
    rewards.push({ supplyPoint, contractId, period, program, unit, isImported, events, earned, explain, posted: last });
  }
  return rewards;
}

export function figuresOf(
  rules: RewardRules,
  quantities: readonly EventQuantity[],
): Pick<KnownReward, 'earned' | 'explain'> {
  const reward = computeReward(rules, netByDay(quantities));
  let explanation: RewardExplanation | undefined;
  return { earned: toAmounts(reward), explain: () => (explanation ??= explainReward(rules, quantities, reward)) };
}

function keyOf({ supplyPoint, contractId, event }: MeasuredEvent): RewardKey & { isImported: boolean } {
  return { supplyPoint, contractId, period: event.period, isImported: event.isImported };
}

function idOf({ supplyPoint, period, contractId }: RewardKey): string {
  return `${supplyPoint} ${period} ${contractId}`;
}
