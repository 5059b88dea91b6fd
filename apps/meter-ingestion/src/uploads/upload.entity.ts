import { EntitySchema } from 'typeorm';
import type { ReadingRank, Receipt } from '#contracts';

export interface Precedence {
  readonly rank: ReadingRank;
  readonly revision: number;
}

export interface Upload extends Omit<Receipt, 'status' | 'receivedAt'> {
  /** While it is `staging`, nobody has been told of it. */
  readonly status: 'staging' | Receipt['status'];
  /** Given on acceptance, in order. */
  readonly number: number | null;
  readonly receivedAt: Date;
  readonly idempotencyKey: string | null;
  readonly digest: string | null;
}

export const uploadEntity = new EntitySchema<Upload>({
  name: 'uploads',
  columns: {
    id: { type: 'uuid', primary: true },
    status: { type: 'text' },
    number: { type: 'int', nullable: true },
    rank: { type: 'text' },
    revision: { type: 'int' },
    receivedAt: { type: 'timestamptz', name: 'received_at' },
    sites: { type: 'int' },
    readings: { type: 'bigint' },
    addedReadings: { type: 'bigint', name: 'added_readings' },
    replacedReadings: { type: 'bigint', name: 'replaced_readings' },
    outrankedReadings: { type: 'bigint', name: 'outranked_readings' },
    idempotencyKey: { type: 'text', name: 'idempotency_key', nullable: true },
    digest: { type: 'text', nullable: true },
  },
});
