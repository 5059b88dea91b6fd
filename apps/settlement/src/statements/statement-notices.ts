import type { BonusPart, DayUse, MoneyNotice } from '#contracts';
import {
  addDays,
  addUp,
  comingForfeitOf,
  firstBillMonthOf,
  isMoney,
  isOutstanding,
  type Issue,
  netEvents,
  periodBonusIdOf,
  sortedDates,
  type StartedSpan,
  wayOf,
  withEvents,
  wouldLapse,
} from '#domain';
import { isOfEvent } from '#reporting';
import { hasChangedHands } from '../copies/contracts';
import type { ContractBook } from '../ledger/contract-book';
import { type MeasuredEvent, quantitiesOf } from '../measurements/measurements';
import type { StatementPeriod } from '../periods/statement-period';

export interface IssuedCase {
  readonly book: ContractBook;
  readonly issue: Issue;
  /** The contract's in the period. */
  readonly measurements: readonly MeasuredEvent[];
}

/** From the first event to the last. Undefined where there is none any more. */
export function daysSpannedBy(measurements: readonly MeasuredEvent[]): StartedSpan | undefined {
  const dates = sortedDates(measurements.map(({ event }) => event.date));
  const [first, last] = [dates[0], dates.at(-1)];
  return first === undefined || last === undefined ? undefined : { startsOn: first, endsOn: addDays(last, 1) };
}

/** What a member is told of a statement. The ledger has been reviewed, so it is known what has lapsed. */
export function noticesOf(period: StatementPeriod, { book, issue, measurements }: IssuedCase): MoneyNotice[] {
  const { program, name } = period;
  const { contract } = book;
  const { statement, isNews, addedBonus, postings } = issue;
  const { kind: stage, kwh, amount, tax, isForfeited, objectionsThrough: on } = statement;
  const lapsed = lapsedOf(book, period);
  const subject = {
    programId: program.id,
    contractId: contract.id,
    supplyPoint: contract.supplyPoint,
    period: name,
    days: daysSpannedBy(measurements),
  };
  const notices: MoneyNotice[] = [];

  if (isNews) {
    const bonuses = partsOf(period, statement.bonuses);
    // Only then can the days be several customers', and the list would weigh on a million notices.
    const uses = hasChangedHands(contract) ? usesOf(period, measurements) : undefined;
    const mayLapse = lapsed === undefined && isMoney(statement) && isAtRisk(book, period);
    const figures = { kwh, amount, tax, bonuses: bonuses.length > 0 ? bonuses : undefined, uses, lapsed };
    notices.push({ kind: 'statement', ...subject, ...figures, stage, isForfeited, on, ...(mayLapse && { mayLapse }) });
  }
  if (addedBonus !== null) {
    const added = postings.flatMap(({ credit }) => {
      const id = periodBonusIdOf(credit);
      return id === undefined ? [] : { id, amount: credit.amount.toFixed() };
    });
    const how = { isFreeBill: false, isByTransfer: program.payment.method === 'transfer' };
    // Whatever ends a period's reward ends all that is still open of it, and this has only just been posted.
    const figures = { amount: addedBonus, bonuses: partsOf(period, added), lapsed: lapsed && addedBonus };
    notices.push({ kind: 'bonus', ...subject, ...how, ...figures });
  }
  return notices;
}

function usesOf({ catalog, program }: StatementPeriod, measurements: readonly MeasuredEvent[]): DayUse[] {
  const quantities = quantitiesOf(catalog, measurements);
  const { counted } = netEvents(program.reward, quantities.filter(isOfEvent));
  const months = quantities.filter((each) => !isOfEvent(each));
  return [...counted, ...months].map(({ date, energy }) => ({ date, kwh: energy.toKwh() }));
}

/** An id stands for one rule in all versions. */
function partsOf(
  { catalog, program }: StatementPeriod,
  lines: readonly { readonly id: string; readonly amount: string }[],
): BonusPart[] {
  return lines.flatMap(({ id, amount }) => {
    const offered = catalog.versionsOf(program.id).flatMap((version) => withEvents(version).bonuses);
    const rule = offered.find((bonus) => bonus.id === id)?.rule;
    return rule === undefined || amount === '0' ? [] : { rule, amount };
  });
}

function lapsedOf(book: ContractBook, { program, name }: StatementPeriod): string | undefined {
  const { total } = addUp(
    book.uses(({ cause, creditNumber }) => {
      const credit = book.credit(creditNumber);
      return cause === 'contract-ended' && credit.programId === program.id && credit.period === name;
    }),
  );
  return total.greaterThan(0) ? total.toFixed() : undefined;
}

/** An end has come or is coming, and the terms may let the discount go with it. */
function isAtRisk(book: ContractBook, { program, name }: StatementPeriod): boolean {
  const { contract } = book;
  if (contract.endsOn === null && !contract.standings.get(program.id)?.end) return false;
  const credits = book.credits.filter(({ programId, period }) => programId === program.id && period === name);
  if (credits.length === 0) return wouldLapse(book, program, name);
  return credits
    .filter((credit) => isOutstanding(credit) && wayOf(credit) === 'bill')
    .some((credit) => comingForfeitOf(book, credit, firstBillMonthOf(book, credit)) !== undefined);
}
