import { Injectable } from '@nestjs/common';
import type { DayBatch } from '#contracts';
import type { Sql } from '#database';
import type { StoredDays } from '#service-kit';
import { outranks } from '../days/merge-day';
import { mergeDays, type Merged, type NumberedUpload } from '../days/merge-days';
import { sourceOfMark } from '../days/stored-day';
import { UploadsStore } from './uploads.store';

/** Lays an upload's days over the stored ones, and writes nothing: a dry run and the real one must agree. */
@Injectable()
export class DayMerging {
  constructor(private readonly uploads: UploadsStore) {}

  async merge(sql: Sql, upload: NumberedUpload, incoming: readonly DayBatch[], stored: StoredDays): Promise<Merged> {
    const sources = await this.uploads.findSources(sql, [...stored.marks].map(sourceOfMark));
    const beaten = new Set(sources.filter((source) => outranks(upload, source)).map(({ number }) => number));
    return mergeDays(upload, incoming, { stored, beaten });
  }
}
