import { ConflictError } from '../input-error';
import type { IsoDate } from './dates';
import type { StartedSpan } from './span';

/** A member is suspended, and a program paused. */
type Word = 'suspended' | 'paused';

export function interrupt(interruptions: readonly StartedSpan[], on: IsoDate, word: Word): readonly StartedSpan[] {
  const last = interruptions.at(-1);
  if (last?.startsOn === on && last.endsOn === null) return interruptions;
  if (last?.endsOn === null) throw new ConflictError(`it is already ${word}, from ${last.startsOn}`);
  if (last !== undefined && on < last.endsOn) {
    throw new ConflictError(`it was already ${word} until ${last.endsOn}`, 'on');
  }
  return [...interruptions, { startsOn: on, endsOn: null }];
}

export function resume(interruptions: readonly StartedSpan[], on: IsoDate, word: Word): readonly StartedSpan[] {
  const last = interruptions.at(-1);
  if (last?.endsOn === on) return interruptions;
  if (last?.endsOn !== null) throw new ConflictError(`it is not ${word}`);
  if (on < last.startsOn) throw new ConflictError(`it is ${word} only from ${last.startsOn}`, 'on');
  return [...interruptions.slice(0, -1), { ...last, endsOn: on }];
}
