import type { Participation, Standing } from '#domain';

/** Oldest first: a contract can leave and join again. */
export type Participations = readonly [...Participation[], Participation];

export interface Membership {
  readonly programId: string;
  readonly contractId: string;
  readonly supplyPoint: string;
  readonly participations: Participations;
  readonly standing: Standing;
  readonly revision: number;
}

export function newestOf({ participations }: Membership): Participation {
  return participations.at(-1) as Participation;
}

export function withNewest({ participations }: Membership, newest: Participation): Participations {
  return [...participations.slice(0, -1), newest];
}

export function withAnother(held: Membership | undefined, participation: Participation): Participations {
  return [...(held?.participations ?? []), participation];
}
