import { Injectable } from '@nestjs/common';
import { batchesIn, type DayBatch, type DayPart, type RecordedDays } from '#contracts';
import { insertRows, type Transaction } from '#database';
import type { IsoDate } from '#domain';
import {
  type Address,
  DayEdit,
  ensurePartitions,
  LAYER_TABLE,
  type MarkedDay,
  type MarkedPart,
  uniformMarks,
} from '#service-kit';

export const DAY_TABLES = [LAYER_TABLE];

interface Kept {
  /** Without the months that have expired. */
  readonly batches: readonly DayBatch[];
  readonly addresses: ReadonlyMap<string, Address>;
}

/** The copy of the readings. A slot's mark is the revision that it came with. The caller holds the sites' shards. */
@Injectable()
export class ReadingDaysStore {
  /** Of messages from different shards. */
  async keep(tx: Transaction, messages: readonly RecordedDays[], today: IsoDate): Promise<Kept> {
    const given = messages.flatMap(batchesIn);
    const unexpired = await ensurePartitions(
      tx,
      DAY_TABLES,
      given.map(({ batch }) => batch),
      today,
    );
    const marked = given.flatMap(({ batch, revision }) => unexpired(batch).map((batch) => ({ batch, mark: revision })));
    const batches = marked.map(({ batch }) => batch);
    const edit = await DayEdit.begin(tx, batches);
    const splits = marked.map(({ batch, mark }) => ({ mark, ...edit.split(batch) }));
    await edit.save(tx, {
      batches: splits.flatMap(({ added, mark }) => added.map((batch) => ({ batch, mark }))),
      parts: splits.flatMap(({ others, mark }) => {
        const marks = uniformMarks(mark);
        return others.flatMap((part) => newestOf(part, marks, edit.find(part)) ?? []);
      }),
    });
    return { batches, addresses: edit.addresses };
  }

  markExpired(tx: Transaction, months: readonly { firstDate: IsoDate }[]): Promise<void> {
    const rows = months.map(({ firstDate }) => ({ firstDate, status: 'expired' }));
    return insertRows(tx, 'reading_months', rows, `ON CONFLICT (first_date) DO UPDATE SET status = 'expired'`);
  }
}

/** Slot by slot. Undefined if the part brings nothing new. */
function newestOf(part: DayPart, revisions: Int32Array, held: MarkedDay | undefined): MarkedPart | undefined {
  const { site, day, firstSlot, endSlot } = part;
  if (held === undefined) return { site, day, firstSlot, endSlot, wh: part.wh, marks: revisions, changes: 1 };
  const { wh, marks } = held;
  let isNew = false;
  for (let slot = firstSlot; slot < endSlot; slot += 1) {
    const [revision = 0, value = 0] = [revisions[slot], part.wh[slot]];
    if (revision < (marks[slot] ?? 0)) continue;
    isNew ||= revision !== marks[slot] || value !== wh[slot];
    marks[slot] = revision;
    wh[slot] = value;
  }
  return isNew ? { site, day, firstSlot, endSlot, wh, marks, changes: 1 } : undefined;
}
