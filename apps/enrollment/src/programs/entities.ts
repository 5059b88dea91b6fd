import { EntitySchema } from 'typeorm';
import type { ProgramState, ProgramVersion } from '#contracts';

export const programEntity = new EntitySchema<ProgramVersion & { id: string }>({
  name: 'programs',
  columns: {
    id: { type: 'text', primary: true },
    version: { type: 'int', primary: true },
    effectiveOn: { type: 'date', name: 'effective_on', nullable: true },
    document: { type: 'json' },
  },
});

export const programStateEntity = new EntitySchema<ProgramState & { enrolledUpTo?: string | null }>({
  name: 'program_states',
  columns: {
    programId: { type: 'text', primary: true, name: 'program_id' },
    enrollsAutomatically: { type: 'boolean', name: 'enrolls_automatically' },
    enrolledUpTo: { type: 'text', name: 'enrolled_up_to', nullable: true, select: false },
    pauses: { type: 'jsonb' },
    endsOn: { type: 'date', name: 'ends_on', nullable: true },
    history: { type: 'jsonb' },
  },
});
