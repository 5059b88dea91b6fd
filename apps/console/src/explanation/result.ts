import { Decimal } from 'decimal.js';
import type { Answer } from '../api/client';
import { kwh } from '../words/figures';
import { t } from '../words/language';
import { period, when } from '../words/times';

export type Result = Answer<'explainResult'>;
export type Workings = Result['explanation'];
export type Step = Workings['steps'][number];
export type Reward = Answer<'getOwnReport'>['rewards'][number];
export type RewardEvent = NonNullable<Reward['events']>[number];

/** An event by its hours, and a monthly reward by its month and its name. */
export function titleOfResult(
  event: Pick<RewardEvent, 'date' | 'start' | 'end' | 'monthlyReward'>,
  nameHours = when,
): string {
  const { date, monthlyReward: name } = event;
  return name === undefined ? nameHours(event) : `${period(date.slice(0, 7))} ${t(name.ja, name.en)}`;
}

/** Over the event's half hours. */
export function totalOf({ slots = [] }: Workings, name: 'profileKwh' | 'baselineKwh' | 'actualKwh'): Decimal {
  return Decimal.sum(0, ...slots.map((slot) => slot[name]));
}

/** A result's own `kwh` has three decimals, and so reads 0 for a saving of less than half a Wh. */
export function countedOf({ kwh: shown, explanation: { steps, sumKwh = '0' } }: Result): string {
  return shown === '0' ? (steps.findLast(({ slot }) => slot === undefined)?.after ?? sumKwh) : shown;
}

/** Enough decimals that something does not read as nothing. */
export function placesFor(energy: Decimal.Value): number {
  const size = new Decimal(energy).abs();
  return size.isZero() || size.greaterThanOrEqualTo('0.001') ? 3 : 6;
}

export function savedKwh(energy: string): string {
  return kwh(energy, placesFor(energy));
}

/** A period's kWh are 0 also where no result could be had, which is not to be read as a saving of none. */
export function rewardedKwh(energy: string): string {
  return energy === '0' ? t('なし', 'None') : kwh(energy);
}

/** Tenants change, so a site can have two rewards for a period. */
export function rewardFor(rewards: readonly Reward[], eventId: string): Reward | undefined {
  const candidates = rewards.filter((reward) => eventIn(reward, eventId) !== undefined);
  return candidates.find((reward) => eventIn(reward, eventId)?.status !== null) ?? candidates[0];
}

export function eventIn(reward: Reward | undefined, eventId: string): RewardEvent | undefined {
  return reward?.events?.find((event) => event.eventId === eventId);
}

/** The newest result came after the cut-off, and is not what was paid for. */
export function isTooLate(reward: Reward | undefined, eventId: string): boolean {
  return reward?.followsCorrections === false && eventIn(reward, eventId)?.hasChanged === true;
}

/** Whether a reading that came now could still earn something. */
export function mayStillEarn(reward: Reward | undefined): boolean {
  return reward?.followsCorrections === true && !reward.wouldLapse && !reward.isForfeited;
}
