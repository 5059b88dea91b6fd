import { packDay, type PackedDay, unpackDay, type UploadEffects } from '#contracts';
import type { Sql } from '#database';
import { countReadings, type DayReadings, MISSING } from '#domain';
import { mergeDay, outranks, type Source } from './merge-day';
import { packSources, unpackSources } from './packed-sources';
import { loadDays, NO_SLOTS, type StoredDay, toSourcedDay } from './stored-days';

export interface NumberedUpload extends Source {
  /** The last number among the uploads that were accepted with it. */
  readonly lastOfGroup: number;
}

export interface Merged {
  readonly effects: UploadEffects;
  /** The days for which nothing was stored. */
  readonly created: StoredDay[];
  /** The others in which the upload wins any slot. An equal value changes only its source. */
  readonly updated: StoredDay[];
  /** Those of both whose readings have changed. */
  readonly changed: StoredDay[];
  /** As they stood before a value was replaced. */
  readonly replaced: StoredDay[];
}

export const NO_EFFECTS: UploadEffects = {
  addedReadings: 0,
  replacedReadings: 0,
  outrankedReadings: 0,
  voidReadings: 0,
};

export function addEffects(a: UploadEffects, b: UploadEffects): UploadEffects {
  const total = { ...a };
  for (const name of Object.keys(total) as (keyof UploadEffects)[]) total[name] += b[name];
  return total;
}

/** Works out what some of an upload's days do to the stored ones, and writes nothing. */
export async function mergeDays(sql: Sql, upload: NumberedUpload, incoming: readonly PackedDay[]): Promise<Merged> {
  const stored = await loadDays(sql, incoming);
  const beaten = await sourcesBeatenBy(sql, upload, stored.values());
  const isOfOtherGroup = (source: number): boolean => source < upload.number || source > upload.lastOfGroup;
  const onlySource = packSources([upload.number]);
  const merged: Merged = { effects: { ...NO_EFFECTS }, created: [], updated: [], changed: [], replaced: [] };
  const { effects } = merged;

  function create({ site, day, packedWh }: PackedDay): void {
    const readings = countReadings(unpackDay(packedWh));
    if (readings === 0) return;
    const created = { site, day, revision: 1, packedWh, packedSources: onlySource, voidSlots: NO_SLOTS };
    merged.created.push(created);
    merged.changed.push(created);
    effects.addedReadings += readings;
  }

  function update(earlier: StoredDay, wh: DayReadings): void {
    const result = mergeDay(toSourcedDay(earlier), wh, upload.number, (source) => beaten.has(source));
    effects.addedReadings += result.added;
    effects.replacedReadings += result.replaced;
    effects.outrankedReadings += result.outranked.filter(isOfOtherGroup).length;
    for (const slot of earlier.voidSlots) if (wh[slot] !== MISSING) effects.voidReadings += 1;
    if (!result.winsAnySlot) return;

    const { site, day, voidSlots } = earlier;
    const isChanged = result.added + result.replaced > 0;
    const revision = earlier.revision + (isChanged ? 1 : 0);
    const updated = {
      site,
      day,
      revision,
      packedWh: packDay(result.wh),
      packedSources: packSources(result.sources),
      voidSlots,
    };
    merged.updated.push(updated);
    if (isChanged) merged.changed.push(updated);
    if (result.replaced > 0) merged.replaced.push(earlier);
  }

  incoming.forEach((day, index) => {
    const earlier = stored.get(index);
    if (earlier === undefined) create(day);
    else update(earlier, unpackDay(day.packedWh));
  });
  return merged;
}

async function sourcesBeatenBy(sql: Sql, upload: Source, days: Iterable<StoredDay>): Promise<Set<number>> {
  const numbers = new Set<number>();
  for (const { packedSources } of days) for (const source of unpackSources(packedSources)) numbers.add(source);
  if (numbers.size === 0) return numbers;
  const sources = await sql.rows<Source>('SELECT number, rank, revision FROM uploads WHERE number = ANY($1)', [
    [...numbers],
  ]);
  return new Set(sources.filter((source) => outranks(upload, source)).map(({ number }) => number));
}
