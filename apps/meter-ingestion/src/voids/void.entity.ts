import { EntitySchema } from 'typeorm';
import type { HistoryEntry } from '#contracts';

/** A tick is a half hour, counted from the start of 1970 in Japan. */
export interface VoidSpan {
  readonly supplyPoint: string;
  readonly fromTick: number;
  readonly untilTick: number;
}

export interface StoredVoid extends VoidSpan {
  readonly id: string;
  /** It takes effect, and is lifted, in its turn among the uploads. */
  readonly uploadId: string;
  readonly liftingUploadId: string | null;
  readonly history: HistoryEntry[];
}

export const voidEntity = new EntitySchema<StoredVoid>({
  name: 'voids',
  columns: {
    supplyPoint: { type: 'text', primary: true },
    id: { type: 'text', primary: true },
    fromTick: { type: 'int' },
    untilTick: { type: 'int' },
    uploadId: { type: 'uuid' },
    liftingUploadId: { type: 'uuid', nullable: true },
    history: { type: 'jsonb' },
  },
});
