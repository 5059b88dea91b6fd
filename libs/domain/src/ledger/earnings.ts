import { periodBonusIdOf } from '../closing/postings';
import { groupBy } from '../lists';
import { type BonusRules, bonusSchema } from '../program/bonus-rules';
import type { ProgramDocument } from '../program/program';
import type { IsoDate } from '../time/dates';
import { isForAction } from './actions';
import type { Book } from './book';
import { type BookedCredit, CREDIT_KINDS } from './credit';
import { type Fate, fatesOf, type HoldersFate, mergeFates, totalOf, type Trail } from './fates';
import { isJoiningBonus } from './joining-bonus';

const BONUS_RULES = bonusSchema.options.map(({ shape }) => shape.rule.value);

/** What a sum is for. A bonus goes by its rule, and `bonus` is one whose rule is not known. */
export const PURPOSES = [...CREDIT_KINDS, ...BONUS_RULES, 'action', 'taken-over'] as const;
export type Purpose = (typeof PURPOSES)[number];

export interface EarningLine {
  readonly purpose: Purpose;
  /** It is a difference to an earlier line. */
  readonly isCorrection: boolean;
  readonly total: string;
  readonly postedOn: IsoDate | null;
  /** What was done, where that is the purpose. */
  readonly action?: string;
}

/** The credits that are earned and paid as one: a statement's with their corrections, or a bonus's. */
export interface Earning {
  readonly programId: string;
  readonly purpose: Purpose;
  /** Null where it is for no period. */
  readonly period: string | null;
  readonly total: string;
  readonly lines: readonly EarningLine[];
  readonly fates: readonly Fate[];
}

export interface TracedCredit {
  readonly credit: BookedCredit;
  readonly partOf: Pick<Earning, 'programId' | 'purpose' | 'period'>;
  readonly line: EarningLine;
  readonly fates: readonly HoldersFate[];
}

/** Every credit of a book, with what it is for and what has become of it. */
export function traceCredits(
  book: Book,
  trail: Trail,
  versionsOf: (programId: string) => readonly ProgramDocument[],
): TracedCredit[] {
  return book.credits.map((credit) => {
    const { programId, period, amount, tax, revision, postedOn, reason } = credit;
    const { ofEarning, ofLine, isOfNamedBonus } = purposesOf(credit, versionsOf(programId));
    return {
      credit,
      partOf: { programId, purpose: ofEarning, period: isOfNamedBonus ? null : period },
      line: {
        purpose: ofLine,
        isCorrection: revision > 1,
        total: amount.plus(tax).toFixed(),
        postedOn,
        ...(ofLine === 'action' && reason !== null && { action: reason }),
      },
      fates: fatesOf(book, credit, trail),
    };
  });
}

/** What a credit is for, and what the earning is for that it is a line of. */
export function purposesOf(
  credit: Pick<BookedCredit, 'kind' | 'subject' | 'period'>,
  versions: readonly ProgramDocument[],
): { ofEarning: Purpose; ofLine: Purpose; isOfNamedBonus: boolean } {
  const { kind, period } = credit;
  const ruleOf = (id: string | undefined): BonusRules['rule'] | undefined =>
    versions.flatMap((each) => ('bonuses' in each ? each.bonuses : [])).find((bonus) => bonus.id === id)?.rule;

  const namedBonus = ruleOf(period);
  const ownEarning = isJoiningBonus(credit) ? 'joining' : isForAction(credit) ? 'action' : undefined;
  const usual = versions[0]?.kind === 'sign-up-discount' ? 'sign-up' : 'reward';
  const ofEarning = namedBonus ?? ownEarning ?? (kind === 'opening-balance' ? kind : usual);
  const bonus = periodBonusIdOf(credit);
  const ofLine = kind !== 'bonus' ? kind : bonus === undefined ? ofEarning : (ruleOf(bonus) ?? kind);
  return { ofEarning, ofLine, isOfNamedBonus: namedBonus !== undefined };
}

export function byEarning<Traced extends Pick<TracedCredit, 'partOf'>>(
  credits: readonly Traced[],
): [Traced, ...Traced[]][] {
  return [...groupBy(credits, ({ partOf }) => JSON.stringify(partOf)).values()];
}

export function toEarning(
  partOf: TracedCredit['partOf'],
  lines: readonly EarningLine[],
  fates: readonly Fate[],
): Earning {
  return { ...partOf, total: totalOf(lines), lines, fates: mergeFates(fates) };
}

/** All of a contract's, oldest first. */
export function earningsOf(credits: readonly TracedCredit[]): Earning[] {
  return byEarning(credits).map((group) =>
    toEarning(
      group[0].partOf,
      group.map(({ line }) => line),
      group.flatMap(({ fates }) => fates),
    ),
  );
}
