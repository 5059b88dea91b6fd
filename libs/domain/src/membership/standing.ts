import { type ContractChange, stateOn, supplyOf } from '../contracts/contract';
import type { Condition } from '../program/membership-rules';
import type { ProgramDocument } from '../program/program';
import { addDays, type IsoDate, latestOf, nextDayOfMonth, sortedDates } from '../time/dates';
import { anyCovers, spanCovers, spansWhere, type StartedSpan } from '../time/span';
import { contactsOf, type DatedContact } from './addresses';
import { unmetRules } from './conditions';
import { isCarriedOver, presumedStart } from './joining';
import { type Account, LEAVING_CAUSES, type Participation, turningDatesOf } from './participation';

export const END_CAUSES = [...LEAVING_CAUSES, 'contract-ended', 'succession', 'broken-condition'] as const;

interface End {
  /** The first day that no longer counts. */
  readonly on: IsoDate;
  readonly cause: (typeof END_CAUSES)[number];
  readonly brokenRules: readonly string[];
}

/** What a contract's participations in a program come to, given all that is known of the contract today. */
export interface Standing {
  /** The days on which its events count. */
  readonly spans: readonly StartedSpan[];
  /** These are the newest participation's. */
  readonly startsOn: IsoDate;
  readonly end: End | null;
  readonly contacts: readonly DatedContact[];
  readonly consents: readonly string[];
}

export function standingOf(
  participations: readonly [...Participation[], Participation],
  account: Account,
  versionOf: (version: number) => ProgramDocument,
): Standing {
  const courses = participations.map((each) => new Course(versionOf(each.programVersion), each, account));
  const newest = courses.at(-1) as Course;
  // A retraction can bring an older participation back to life, but only the newest can still be left or suspended.
  const handovers = courses.map(({ startsOn, participation: { leaving } }) =>
    leaving !== null && leaving.cause !== 'refusal' && leaving.on < startsOn ? leaving.on : startsOn,
  );
  const counts = (date: IsoDate): boolean =>
    courses.some((course, index) => course.counts(date) && handovers.slice(index + 1).every((on) => date < on));

  const turningDates = sortedDates([...handovers, ...courses.flatMap(({ dates, end }) => [...dates, end?.on ?? null])]);
  return {
    spans: spansWhere(turningDates, counts),
    startsOn: newest.startsOn,
    end: newest.end,
    contacts: newest.contacts(),
    consents: newest.consents(),
  };
}

export function hasEndedOn({ end }: Pick<Standing, 'end'>, date: IsoDate): boolean {
  return end !== null && end.on <= date;
}

/** One participation, day by day. */
class Course {
  readonly participation: Participation;
  readonly startsOn: IsoDate;
  /** Its first day, and each later one on which anything changes. */
  readonly dates: readonly IsoDate[];
  readonly end: End | null;

  constructor(
    private readonly program: ProgramDocument,
    recorded: Participation,
    private readonly account: Account,
  ) {
    // Nobody chose a presumed member's start, so it moves when the contract's is corrected.
    const isPresumed = recorded.wayIn === 'automatic' || recorded.wayIn === 'carried-over';
    const participation = (this.participation = { ...recorded, ...(isPresumed && presumedStart(program, account)) });
    this.startsOn = latestOf(participation.startsOn, account.contract.startsOn);
    this.dates = sortedDates(turningDatesOf(participation, account)).filter((date) => date >= this.startsOn);
    this.end = this.possibleEnds().reduce<End | null>(
      (first, end) => (first && first.on <= end.on ? first : end),
      null,
    );
  }

  counts(date: IsoDate): boolean {
    if (date < this.startsOn || hasEndedOn(this, date) || anyCovers(this.participation.suspensions, date)) return false;
    return this.unmet(this.program.membership.conditions, 'suspends', date).length === 0;
  }

  /** A successor to whom the membership does not pass is told nothing about it. */
  contacts(): DatedContact[] {
    const { contract } = this.account;
    const changes = contract.changes.filter((change) => !this.isEndedBy(change));
    return contactsOf(this.participation, { ...this.account, contract: { ...contract, changes } });
  }

  consents(): string[] {
    const { runs, membership } = this.program;
    const dates = this.dates.filter((date) => date <= (runs.through ?? date));
    return membership.presumedConsents
      .filter(({ id }) => !this.participation.withdrawnConsents.includes(id))
      .filter(({ conditions }) => dates.every((date) => this.unmet(conditions, 'ends', date).length === 0))
      .map(({ id }) => id);
  }

  private possibleEnds(): End[] {
    const { contract } = this.account;
    const { leaving, wayIn } = this.participation;
    const succession = contract.changes.find((change) => this.isEndedBy(change));
    const wasNeverCarriedOver = wayIn === 'carried-over' && !isCarriedOver(this.program, this.account, this.startsOn);
    const endAt = (on: IsoDate | null | undefined, cause: End['cause']): End[] =>
      on ? [{ on, cause, brokenRules: [] }] : [];

    return [
      ...endAt(supplyOf(contract).endsOn, 'contract-ended'),
      ...(leaving ? endAt(leaving.on, leaving.cause) : []),
      ...endAt(succession?.effectiveOn, 'succession'),
      ...this.endByBrokenCondition(),
      ...(wasNeverCarriedOver
        ? [{ on: this.startsOn, cause: 'broken-condition' as const, brokenRules: ['carried-over'] }]
        : []),
    ];
  }

  private isEndedBy({ kind, effectiveOn }: ContractChange): boolean {
    return (
      kind === 'succession' &&
      this.program.membership.onSuccession === 'ends' &&
      effectiveOn > this.participation.joinedOn
    );
  }

  private endByBrokenCondition(): End[] {
    const { conditions, endAfterBrokenCondition } = this.program.membership;
    // What changes with the end of supply, such as a portal login, must not cost the day before it.
    for (const date of this.dates.filter((each) => spanCovers(supplyOf(this.account.contract), each))) {
      const brokenRules = this.unmet(conditions, 'ends', date);
      if (brokenRules.length === 0) continue;

      const { meteringDay } = stateOn(this.account.contract, date);
      const on = {
        'same-day': date,
        'day-before': addDays(date, -1),
        'next-metering-date': meteringDay === null ? date : nextDayOfMonth(date, meteringDay),
      }[endAfterBrokenCondition];
      return [{ on, cause: 'broken-condition', brokenRules }];
    }
    return [];
  }

  private unmet(conditions: readonly Condition[], effect: Condition['later'], date: IsoDate): string[] {
    const { program, participation, account } = this;
    const tested = conditions.filter(
      ({ rule, later }) => later === effect && !participation.waivedRules.includes(rule),
    );
    return unmetRules(tested, { program, participation, account }, date);
  }
}
