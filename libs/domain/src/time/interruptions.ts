import { ConflictError } from '../input-error';
import type { IsoDate } from './dates';
import { phrase } from './phrases';
import type { StartedSpan } from './span';

/** A member is suspended, and a program paused. */
const STATES = { suspended: { en: 'suspended', ja: '停止' }, paused: { en: 'paused', ja: '休止' } };
type Word = keyof typeof STATES;

export function interrupt(interruptions: readonly StartedSpan[], on: IsoDate, word: Word): readonly StartedSpan[] {
  const [last, state] = [interruptions.at(-1), STATES[word]];
  if (last?.startsOn === on && last.endsOn === null) return interruptions;
  if (last?.endsOn === null) throw new ConflictError(phrase('already-interrupted', { state, from: last.startsOn }));
  if (last !== undefined && on < last.endsOn) {
    throw new ConflictError(phrase('interruptions-overlap', { state, until: last.endsOn }), 'on');
  }
  return [...interruptions, { startsOn: on, endsOn: null }];
}

export function resume(interruptions: readonly StartedSpan[], on: IsoDate, word: Word): readonly StartedSpan[] {
  const [last, state] = [interruptions.at(-1), STATES[word]];
  if (last?.endsOn === on) return interruptions;
  if (last?.endsOn !== null) throw new ConflictError(phrase('not-interrupted', { state }));
  if (on < last.startsOn) {
    throw new ConflictError(phrase('resumed-before-interruption', { state, from: last.startsOn }), 'on');
  }
  return [...interruptions.slice(0, -1), { ...last, endsOn: on }];
}
