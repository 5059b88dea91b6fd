import { EntitySchema } from 'typeorm';
import type { ProgramVersion } from '#contracts';

export const programEntity = new EntitySchema<ProgramVersion & { id: string }>({
  name: 'programs',
  columns: {
    id: { type: 'text', primary: true },
    version: { type: 'int', primary: true },
    effectiveOn: { type: 'date', nullable: true },
    document: { type: 'json' },
  },
});
