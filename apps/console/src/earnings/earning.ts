import { Decimal } from 'decimal.js';
import type { Answer } from '../api/client';

export type Earning = Answer<'getLedger'>['earnings'][number];
export type Fate = Earning['fates'][number];
export type Purpose = Earning['purpose'];

/** How an earning has come to differ from what was stated. */
export type Setback = 'lapsed' | 'will-lapse' | 'partly-lapsed' | 'adjusted' | 'offset' | 'other-holder';

type Group = 'received' | 'coming' | 'lost' | 'offset' | 'owed' | 'elsewhere';

const GROUPS: Record<Fate['state'], Group> = {
  discounted: 'received',
  transferred: 'received',
  granted: 'received',
  repaid: 'received',
  offset: 'offset',
  'lapsed-as-excess': 'lost',
  'lapsed-with-contract': 'lost',
  'lapsed-with-membership': 'lost',
  'written-off': 'lost',
  'will-lapse': 'lost',
  'to-be-discounted': 'coming',
  'may-lapse': 'coming',
  'next-bill-free': 'coming',
  'to-be-transferred': 'coming',
  'awaits-account': 'coming',
  'at-bank': 'coming',
  'transfer-returned': 'coming',
  'returned-awaits-account': 'coming',
  'to-be-granted': 'coming',
  held: 'coming',
  'under-review': 'coming',
  owed: 'owed',
  'other-holder': 'elsewhere',
};

export function sumOf(parts: readonly { total: string }[]): string {
  return Decimal.sum(0, ...parts.map(({ total }) => total)).toFixed();
}

export function sumIn(group: Group, fates: readonly Fate[]): string {
  return sumOf(fates.filter(({ state }) => GROUPS[state] === group));
}

/** What the member has had of it, or is to have. */
export function payableOf({ total, fates }: Earning): string {
  const unpaid = (['lost', 'offset', 'elsewhere'] as const).map((group) => sumIn(group, fates));
  return new Decimal(total).minus(Decimal.sum(...unpaid)).toFixed();
}

export function adjustmentOf({ lines }: Earning): string {
  return sumOf(lines.filter(({ purpose }) => purpose === 'adjustment'));
}

export function setbackOf(earning: Earning): Setback | undefined {
  const { total, fates } = earning;
  const lost = sumIn('lost', fates);
  if (new Decimal(lost).greaterThan(0)) {
    if (fates.some(({ state }) => state === 'will-lapse')) return 'will-lapse';
    return lost === total ? 'lapsed' : 'partly-lapsed';
  }
  if (adjustmentOf(earning) !== '0') return 'adjusted';
  if (sumIn('offset', fates) !== '0') return 'offset';
  return sumIn('elsewhere', fates) === '0' ? undefined : 'other-holder';
}

/** That of a statement's period, or of the campaign that a day's reward is paid with. */
export function earningFor<Each extends Earning>(
  earnings: readonly Each[],
  programId: string,
  period: string,
): Each | undefined {
  const ofRewards = earnings.filter((each) => each.programId === programId && each.purpose === 'reward');
  return ofRewards.find((each) => each.period === period) ?? ofRewards.find((each) => each.period === 'campaign');
}

/** One for each purpose, and one for its corrections: a campaign has a credit for every day. */
export function linesOf({
  lines,
}: Earning): Pick<Earning['lines'][number], 'purpose' | 'isCorrection' | 'total' | 'action'>[] {
  const areAlike = (a: (typeof lines)[number], b: (typeof lines)[number]): boolean =>
    a.purpose === b.purpose && a.isCorrection === b.isCorrection && a.action === b.action;
  return lines
    .filter((line, index) => lines.findIndex((other) => areAlike(line, other)) === index)
    .map((line) => ({ ...line, total: sumOf(lines.filter((other) => areAlike(line, other))) }));
}
