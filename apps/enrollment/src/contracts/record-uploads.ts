import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import { type ChangeCounts, MOST_ITEMS_PER_REQUEST } from '#contracts';
import { readCsvRecords, readJsonLines } from '#meter-files';
import { openScratchFile } from '#runtime';
import { addCounts, type Placed, type StreamedBody } from '#service-kit';
import { type Edit, Edits } from '../edits';

export type Save<Value> = (edit: Edit, records: readonly Placed<Value>[]) => Promise<ChangeCounts>;

/** Takes a CSV or JSON Lines file of any length, in one transaction and a few thousand records at a time. */
@Injectable()
export class RecordUploads {
  constructor(private readonly edits: Edits) {}

  async take<Value>(
    by: string,
    body: StreamedBody,
    schema: z.ZodType<Value>,
    save: Save<Value>,
  ): Promise<ChangeCounts> {
    const file = await openScratchFile();
    try {
      // To disk first, so that a slow sender does not keep all other edits waiting.
      for await (const chunk of body.bytes as AsyncIterable<Buffer>) await file.appendFile(chunk);
      const read = body.mediaType === 'text/csv' ? readCsvRecords : readJsonLines;

      return await this.edits.run(by, async (edit) => {
        const counts: ChangeCounts[] = [];
        const unsaved: Placed<Value>[] = [];
        for await (const records of read(file.createReadStream({ start: 0, autoClose: false }), schema)) {
          for (const { value, line } of records) unsaved.push({ value, place: `line ${line}` });
          if (unsaved.length >= MOST_ITEMS_PER_REQUEST) counts.push(await save(edit, unsaved.splice(0)));
        }
        return addCounts(...counts, await save(edit, unsaved));
      });
    } finally {
      await file.close();
    }
  }
}
