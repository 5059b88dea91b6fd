/** Lowest first. */
export const READING_RANKS = ['one-slot', 'daily', 'confirmed', 'operator'] as const;

export interface Precedence {
  readonly rank: (typeof READING_RANKS)[number];
  readonly revision: number;
}

export const USUAL_PRECEDENCE: Precedence = { rank: 'daily', revision: 0 };

/** Above zero if `a` wins: by rank, then by revision. Between equals, the one that was accepted later wins. */
export function comparePrecedence(a: Precedence, b: Precedence): number {
  return READING_RANKS.indexOf(a.rank) - READING_RANKS.indexOf(b.rank) || a.revision - b.revision;
}
