import { EntitySchema } from 'typeorm';
import type { DataOf, programAnnounced } from '#contracts';
import type { IsoDate } from '#domain';

/** What a program has announced to all its members. */
export type Broadcast = DataOf<typeof programAnnounced>;

interface StoredBroadcast {
  readonly number: number;
  readonly content: Broadcast;
  readonly announcedOn: IsoDate;
  readonly isSent: boolean;
}

export const broadcastEntity = new EntitySchema<StoredBroadcast>({
  name: 'broadcasts',
  columns: {
    number: { type: 'int', primary: true, generated: true },
    content: { type: 'jsonb' },
    announcedOn: { type: 'date' },
    isSent: { type: 'boolean', default: false },
  },
});
