import { DayBatch, daysRecorded, type Outgoing, shardOf } from '#contracts';
import { formatDay, groupBy, itemAt } from '#domain';
import { boundsOf, type MarkedPart } from '#service-kit';
import { countingWh } from './stored-day';

export function announceDays(parts: readonly MarkedPart[], revision: number): Outgoing[] {
  const counting = parts.map((part) => {
    const wh = countingWh(part);
    return wh === part.wh ? part : { ...part, wh };
  });
  const sites = groupBy(counting, ({ site }) => site).values();
  return [...groupBy(sites, ([{ site }]) => shardOf(site)).values()]
    .flatMap((ofShard) => DayBatch.fitting(ofShard))
    .map((batch) => announceBatch(batch, revision));
}

/** Of one shard. */
export function announceBatch({ sites, grids, bytes }: DayBatch, revision: number): Outgoing {
  const [first, last] = boundsOf(grids);
  return daysRecorded.of({
    shard: shardOf(itemAt(sites, 0)),
    firstDate: formatDay(first),
    lastDate: formatDay(last),
    revision,
    packedParts: bytes.toString('base64'),
  });
}
