import { Decimal } from 'decimal.js';
import type { Answer } from '../api/client';

export type Result = Answer<'explainResult'>;
export type Workings = Result['explanation'];
export type Step = Workings['steps'][number];
export type Reward = Answer<'getOwnReport'>['rewards'][number];

/** Over the event's half hours. */
export function totalOf({ slots = [] }: Workings, name: 'profileKwh' | 'baselineKwh' | 'actualKwh'): Decimal {
  return Decimal.sum(0, ...slots.map((slot) => slot[name]));
}

/** Tenants change, so a site can have two rewards for a period. */
export function rewardFor(rewards: readonly Reward[], { event }: Result): Reward | undefined {
  const ofPeriod = rewards.filter(({ period }) => period === event.period);
  return (
    ofPeriod.find(({ explanation }) => explanation?.events.some(({ eventId }) => eventId === event.id)) ?? ofPeriod[0]
  );
}
