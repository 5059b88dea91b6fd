import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import type { ChangeCounts } from '#contracts';
import { addCounts, type Placed, type StreamedBody, withRecords } from '#service-kit';
import { type Edit, Edits } from '../edits';

type Save<Value> = (edit: Edit, records: readonly Placed<Value>[]) => Promise<ChangeCounts>;

/** Takes a file of any length in one transaction. */
@Injectable()
export class RecordUploads {
  constructor(private readonly edits: Edits) {}

  take<Value>(by: string, body: StreamedBody, schema: z.ZodType<Value>, save: Save<Value>): Promise<ChangeCounts> {
    return withRecords(body, schema, (batches) =>
      this.edits.run(by, async (edit) => {
        const counts: ChangeCounts[] = [];
        for await (const records of batches) counts.push(await save(edit, records));
        return addCounts(...counts);
      }),
    );
  }
}
