import type { z } from 'zod';
import { MOST_ITEMS_PER_REQUEST } from '#contracts';
import { Inspection, readRecords } from '#meter-files';
import { openScratchFile } from '#runtime';
import { type Placed, placedIn } from '../changes';
import { phrase } from './phrases';
import { refuseIfAny, Problem } from './problem';
import type { StreamedBody } from './serves';
import { Turns } from './turns';

/** A zip or a workbook of this size would be held whole. */
const LARGE_FILE_BYTES = 8_000_000;
const MOST_NAMED_ROWS = 100;
const largeFiles = new Turns(1);

export type RecordBatches<Value> = AsyncIterable<Placed<Value>[]> | Iterable<Placed<Value>[]>;

/** Hands `take` a list from a JSON body, or a file of any length a few thousand records at a time. */
export async function withRecords<Value, Result>(
  body: StreamedBody | { readonly list: string; readonly values: readonly Value[] },
  schema: z.ZodType<Value>,
  take: (batches: RecordBatches<Value>) => Promise<Result>,
): Promise<Result> {
  if ('values' in body) return take([placedIn(body.list, body.values)]);
  const file = await openScratchFile();

  async function* batches(): AsyncGenerator<Placed<Value>[]> {
    const batch: Placed<Value>[] = [];
    const inspection = new Inspection({ skipBadRows: true });
    for await (const records of readRecords(
      file.createReadStream({ start: 0, autoClose: false }),
      schema,
      inspection,
    )) {
      // After a bad row the reading goes on only to name the others, so that one round of mending will do.
      const { length: bad } = inspection.badRows;
      if (bad >= MOST_NAMED_ROWS) break;
      if (bad === 0) for (const record of records) batch.push(record);
      if (batch.length >= MOST_ITEMS_PER_REQUEST) yield batch.splice(0);
    }
    refuseIfAny('invalid-input', inspection.badRows.slice(0, MOST_NAMED_ROWS));
    yield batch;
  }

  try {
    // To disk first, so that a slow sender does not keep others waiting for the locks that `take` holds.
    for await (const chunk of body.bytes as AsyncIterable<Buffer>) await file.appendFile(chunk);
    return await largeFiles.around(async (awaitTurn) => {
      if ((await file.stat()).size > LARGE_FILE_BYTES) await awaitTurn();
      return take(batches());
    });
  } finally {
    await file.close();
  }
}

/** For a list that is worked on as a whole. */
export async function allRecords<Value>(batches: RecordBatches<Value>, most: number): Promise<Placed<Value>[]> {
  const all: Placed<Value>[] = [];
  for await (const batch of batches) {
    for (const record of batch) all.push(record);
    const beyond = all[most];
    if (beyond !== undefined) throw new Problem('too-large', phrase('too-many-rows-at-once', { most }), beyond.place);
  }
  return all;
}
