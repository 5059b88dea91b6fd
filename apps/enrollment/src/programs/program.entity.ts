import { EntitySchema } from 'typeorm';
import type { ProgramVersion } from '#contracts';

export interface StoredProgram extends ProgramVersion {
  readonly id: string;
  readonly publishedAt: Date;
}

export const programEntity = new EntitySchema<StoredProgram>({
  name: 'programs',
  columns: {
    id: { type: 'text', primary: true },
    version: { type: 'int', primary: true },
    document: { type: 'json' },
    publishedAt: { type: 'timestamptz', name: 'published_at' },
  },
});
