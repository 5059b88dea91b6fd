import { Injectable } from '@nestjs/common';
import type { PackedDay } from '#contracts';
import type { Sql } from '#database';
import { DaysStore } from '../days/days.store';
import { outranks } from '../days/merge-day';
import { mergeDays, type Merged, type NumberedUpload } from '../days/merge-days';
import { unpackSources } from '../days/packed-sources';
import { UploadsStore } from './uploads.store';

/** Lays an upload's days over the stored ones, and writes nothing: a dry run and the real one must agree. */
@Injectable()
export class DayMerging {
  constructor(
    private readonly days: DaysStore,
    private readonly uploads: UploadsStore,
  ) {}

  async merge(sql: Sql, upload: NumberedUpload, incoming: readonly PackedDay[]): Promise<Merged> {
    const stored = await this.days.load(sql, incoming);
    const numbers = new Set<number>();
    for (const { packedSources } of stored.values()) {
      for (const source of unpackSources(packedSources)) numbers.add(source);
    }

    const sources = await this.uploads.findSources(sql, [...numbers]);
    const beaten = new Set(sources.filter((source) => outranks(upload, source)).map(({ number }) => number));
    return mergeDays(upload, incoming, { stored, beaten });
  }
}
