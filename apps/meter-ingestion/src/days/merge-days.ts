import { packDay, type PackedDay, unpackDay, type UploadEffects } from '#contracts';
import { countReadings, type DayReadings, MISSING } from '#domain';
import { mergeDay, type Source } from './merge-day';
import { packSources } from './packed-sources';
import { NO_SLOTS, type StoredDay, toSourcedDay } from './stored-day';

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

export interface StoredBefore {
  /** By the index of the incoming day. */
  readonly stored: ReadonlyMap<number, StoredDay>;
  /** The numbers of those of their sources that the upload outranks. */
  readonly beaten: ReadonlySet<number>;
}

/** Works out what some of an upload's days do to the stored ones. */
export function mergeDays(
  upload: NumberedUpload,
  incoming: readonly PackedDay[],
  { stored, beaten }: StoredBefore,
): Merged {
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
