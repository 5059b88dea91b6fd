import { z } from 'zod';
import type { Program } from '../program/program';
import { brokenScheduleRules, endOfProgram, type Schedule } from '../program/schedule';
import { daysOfPeriod } from '../reward/period';
import { dateSchema, type IsoDate, monthOf, sortedDates } from '../time/dates';
import { spanCovers, spansWhere, type StartedSpan } from '../time/span';

/** How a contract stands in one month. */
export const memberMonthSchema = z.object({
  startsOn: dateSchema.describe("Of the unbroken days of taking part that hold the month's first."),
  endsOn: dateSchema.nullable(),
  takenOverOn: dateSchema.nullable().describe('The last succession up to the end of the month.'),
  meteringDay: z.int().nullable(),
  formerMeteringDay: z.int().nullable().optional().describe("The month before's, where that was another."),
});
export type MemberMonth = z.infer<typeof memberMonthSchema>;

interface Member {
  /** Those around the month's first day. */
  readonly days: StartedSpan;
  /** Oldest first. */
  readonly states: readonly { from: IsoDate | null; customerId: string; meteringDay: number | null }[];
}

/** The unbroken days around a month's first on which the program runs. Undefined if it does not run on that one. */
export function runningDaysIn(program: Program, schedule: Schedule, month: string): StartedSpan | undefined {
  const pauses = schedule.pauses.flatMap(({ startsOn, endsOn }) => [startsOn, endsOn]);
  const dates = sortedDates([program.runs.from ?? '1000-01-01', endOfProgram(program, schedule), ...pauses]);
  const runs = spansWhere(dates, (date) => brokenScheduleRules(program, schedule, date).length === 0);
  return runs.find((span) => spanCovers(span, `${month}-01`));
}

export function memberMonthOf(month: string, running: StartedSpan, { days, states }: Member): MemberMonth {
  const { startsOn: first, endsOn: after } = daysOfPeriod(month);
  const takeover = states.findLast(
    ({ from, customerId }, index) => from !== null && from < after && customerId !== states[index - 1]?.customerId,
  );
  const meteringDayOn = (date: IsoDate): number | null =>
    states.findLast(({ from }) => from === null || from <= date)?.meteringDay ?? null;
  const [meteringDay, formerMeteringDay] = [meteringDayOn(first), meteringDayOn(`${monthOf(month, -1)}-01`)];
  const [endsOn = null] = sortedDates([days.endsOn, running.endsOn]);
  return {
    startsOn: days.startsOn > running.startsOn ? days.startsOn : running.startsOn,
    // A later end is nothing to this month, and would have every earlier one announced again.
    endsOn: endsOn !== null && endsOn < after ? endsOn : null,
    takenOverOn: takeover?.from ?? null,
    meteringDay,
    ...(formerMeteringDay !== meteringDay && { formerMeteringDay }),
  };
}

/** For the calculator, which knows of no contracts. */
export function wholeMemberMonth(meteringDay: number | null): MemberMonth {
  return { startsOn: '1000-01-01', endsOn: null, takenOverOn: null, meteringDay };
}
