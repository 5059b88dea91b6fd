import type { Preview } from '#contracts';
import { type BrokenRule, brokenRule, hardRule } from '#domain';
import { phrase } from '../phrases';

/** The sites that another event has called at the same time. */
export interface Clashes {
  readonly clashes: number;
  readonly firstClash: readonly [supplyPoint: string, eventId: string, programId: string] | null;
}

export interface Audience extends Clashes {
  readonly targeted: number;
  readonly heldBackSites: number;
  readonly sitesByArea: Readonly<Record<string, number>>;
  /** Listed in the target, but not among those that it finds. */
  readonly absent: readonly string[];
}

export type Survey = Pick<Preview, 'sites' | 'heldBackSites' | 'alreadyCalledSites' | 'brokenRules'> &
  Pick<Audience, 'sitesByArea'>;

export function surveyOf(audience: Audience, skipsCalledSites: boolean): Survey {
  const { targeted, heldBackSites, clashes, absent, sitesByArea } = audience;
  const sites = (skipsCalledSites ? targeted - clashes : targeted) - heldBackSites;
  const brokenRules = [
    ...(sites === 0 ? [hardRule('sites', phrase('no-member-to-call'))] : []),
    ...(skipsCalledSites ? [] : brokenOverlapRules(audience)),
    ...brokenListRules(absent),
  ];
  return { sites, heldBackSites, alreadyCalledSites: clashes, brokenRules, sitesByArea };
}

/** One slot's saving must not be paid twice, by one program or by two. */
export function brokenOverlapRules({ clashes, firstClash }: Clashes): BrokenRule[] {
  if (firstClash === null) return [];
  const [supplyPoint, eventId, programId] = firstClash;
  return [hardRule('overlap', phrase('sites-already-called', { count: clashes, supplyPoint, eventId, programId }))];
}

function brokenListRules(absent: readonly string[]): BrokenRule[] {
  const [supplyPoint] = absent;
  if (supplyPoint === undefined) return [];
  const reason = phrase('listed-sites-not-targeted', { count: absent.length, supplyPoint });
  return [brokenRule('listed-sites', 'in-principle', reason)];
}
