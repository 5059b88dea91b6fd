import { EntitySchema } from 'typeorm';
import type { CloseRequest } from '#contracts';

export interface RunningClose {
  readonly closeId: string;
  readonly request: CloseRequest;
  /** Its cut: the number of the last upload that counts for it. Null until that is fixed. */
  readonly lastUpload: number | null;
  readonly isMarked: boolean;
}

export const runningCloseEntity = new EntitySchema<RunningClose>({
  name: 'running_closes',
  columns: {
    closeId: { type: 'uuid', primary: true },
    request: { type: 'jsonb' },
    lastUpload: { type: 'int', nullable: true },
    isMarked: { type: 'boolean' },
  },
});
