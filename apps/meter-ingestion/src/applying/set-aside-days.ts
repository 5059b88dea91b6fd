import { type Concern, DayBatch, shardOf } from '#contracts';
import { formatDay, sortedDates } from '#domain';
import { boundsOf } from '#service-kit';

/** One site's days of an upload, as a dead letter holds them. */
export interface SetAsideDays {
  readonly uploadId: string;
  readonly shard: number;
  readonly supplyPoint: string;
  readonly firstDate: string;
  readonly lastDate: string;
  readonly readings: number;
  /** In base64. */
  readonly packedParts: string;
}

export function setAside(uploadId: string, site: string, batches: readonly DayBatch[]): SetAsideDays {
  const days = DayBatch.of(
    batches.flatMap((batch) => batch.filterSites((each) => each === site)).flatMap((own) => own.unpack()),
  );
  const [first, last] = boundsOf(days.grids);
  return {
    uploadId,
    shard: shardOf(site),
    supplyPoint: site,
    firstDate: formatDay(first),
    lastDate: formatDay(last),
    readings: days.countReadings(),
    packedParts: days.bytes.toString('base64'),
  };
}

export function daysSpannedBy(sites: readonly SetAsideDays[]): Concern {
  const dates = sortedDates(sites.flatMap(({ firstDate, lastDate }) => [firstDate, lastDate]));
  return { firstDate: dates[0], lastDate: dates.at(-1) };
}
