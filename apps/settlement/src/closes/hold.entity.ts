import { EntitySchema } from 'typeorm';
import type { Gap, HistoryEntry } from '#contracts';
import type { Period } from '#domain';

/** What operators have said about a period. */
export interface Hold {
  readonly programId: string;
  readonly period: Period;
  readonly isHeld: boolean;
  readonly acceptedGaps: Pick<Gap, 'area' | 'date'>[];
  readonly history: HistoryEntry[];
}

export const holdEntity = new EntitySchema<Hold>({
  name: 'holds',
  columns: {
    programId: { type: 'text', primary: true },
    period: { type: 'text', primary: true },
    isHeld: { type: 'boolean' },
    acceptedGaps: { type: 'jsonb' },
    history: { type: 'jsonb' },
  },
});

export function isAccepted({ acceptedGaps }: Hold, gap: Gap): boolean {
  return acceptedGaps.some(({ area, date }) => area === gap.area && date === gap.date);
}
