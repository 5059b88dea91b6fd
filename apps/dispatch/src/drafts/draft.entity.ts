import { EntitySchema } from 'typeorm';
import type { Draft } from '#contracts';

export const draftEntity = new EntitySchema<{ programId: string; id: string; draft: Draft }>({
  name: 'drafts',
  columns: {
    programId: { type: 'text', primary: true },
    id: { type: 'text', primary: true },
    draft: { type: 'json' },
  },
});
