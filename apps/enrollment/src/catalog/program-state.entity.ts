import { EntitySchema } from 'typeorm';
import type { ProgramState } from '#contracts';

export interface StoredProgramState extends ProgramState {
  /** The contract that automatic enrollment has come to, while it works through those on record. */
  readonly enrolledUpTo?: string | null;
}

export const programStateEntity = new EntitySchema<StoredProgramState>({
  name: 'program_states',
  columns: {
    programId: { type: 'text', primary: true },
    enrollsAutomatically: { type: 'boolean' },
    isOffered: { type: 'boolean', default: false },
    enrolledUpTo: { type: 'text', nullable: true, select: false },
    pauses: { type: 'jsonb' },
    endsOn: { type: 'date', nullable: true },
    history: { type: 'jsonb' },
  },
});
