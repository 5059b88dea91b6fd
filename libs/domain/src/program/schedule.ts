import type { IsoDate } from '../time/dates';
import { anyCovers, type StartedSpan } from '../time/span';
import type { ProgramDocument } from './program';
import { type BrokenRule, hardRule } from './strength';

/** What operators have done to a program, beyond the period in its terms. */
export interface Schedule {
  readonly pauses: readonly StartedSpan[];
  /** The first day without the program. */
  readonly endsOn: IsoDate | null;
}

export const UNINTERRUPTED: Schedule = { pauses: [], endsOn: null };

export function brokenEndRules({ id, runs }: ProgramDocument, { endsOn }: Schedule, date: IsoDate): BrokenRule[] {
  if (endsOn !== null && date >= endsOn) return [hardRule('program-period', `${id} is ended from ${endsOn}`)];
  if (runs.through !== null && date > runs.through) {
    return [hardRule('program-period', `${id} runs through ${runs.through}`)];
  }
  return [];
}

export function brokenScheduleRules(program: ProgramDocument, schedule: Schedule, date: IsoDate): BrokenRule[] {
  const { id, runs } = program;
  if (runs.from !== null && date < runs.from) return [hardRule('program-period', `${id} runs from ${runs.from}`)];
  if (anyCovers(schedule.pauses, date)) return [hardRule('program-paused', `${id} is paused on ${date}`)];
  return brokenEndRules(program, schedule, date);
}
