import type { DayBatch, DayPart, UploadEffects } from '#contracts';
import { countReadings } from '#domain';
import { type DayKey, type MarkedDay, type MarkedPart, type StoredDays, uniformMarks } from '#service-kit';
import { mergeDay, type Source } from './merge-day';

export interface NumberedUpload extends Source {
  /** The last number among the uploads that were accepted with it. */
  readonly lastOfGroup: number;
}

export interface Merged {
  readonly effects: UploadEffects;
  /** The sites that meet nothing stored. */
  readonly added: DayBatch[];
  /** Of the others, the parts in which the upload wins any slot, as they then stand. An equal value changes only its source. */
  readonly won: MarkedPart[];
  /** As they stood before a value was replaced. */
  readonly replaced: (DayKey & MarkedDay)[];
  readonly changesEveryDay: boolean;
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
  readonly stored: StoredDays;
  /** The numbers of those of their sources that the upload outranks. */
  readonly beaten: ReadonlySet<number>;
}

/** Works out what some batches of an upload do to the stored days. */
export function mergeDays(
  upload: NumberedUpload,
  incoming: readonly DayBatch[],
  { stored, beaten }: StoredBefore,
): Merged {
  const isOfOtherGroup = (source: number): boolean => source < upload.number || source > upload.lastOfGroup;
  const ownMarks = uniformMarks(upload.number);
  const merged: Pick<Merged, 'won' | 'replaced'> = { won: [], replaced: [] };
  const effects = { ...NO_EFFECTS };

  function add({ site, day, firstSlot, endSlot, wh }: DayPart): void {
    merged.won.push({ site, day, firstSlot, endSlot, wh, marks: ownMarks, changes: 1 });
    effects.addedReadings += countReadings(wh);
  }

  function update({ site, day, firstSlot, endSlot, wh }: DayPart, earlier: MarkedDay): void {
    const result = mergeDay(earlier, wh, upload.number, (source) => beaten.has(source));
    effects.addedReadings += result.added;
    effects.replacedReadings += result.replaced;
    effects.outrankedReadings += result.outranked.filter(isOfOtherGroup).length;
    effects.voidReadings += result.voided;
    if (!result.winsAnySlot) return;

    const changes = result.added + result.replaced > 0 ? 1 : 0;
    merged.won.push({ site, day, firstSlot, endSlot, wh: result.wh, marks: result.marks, changes });
    if (result.replaced > 0) merged.replaced.push({ ...earlier, site, day });
  }

  const splits = incoming.map((batch) => stored.split(batch));
  const [added, parts] = [splits.flatMap((split) => split.added), splits.flatMap((split) => split.others)];
  for (const batch of added) effects.addedReadings += batch.countReadings();
  for (const part of parts) {
    const earlier = stored.find(part);
    if (earlier === undefined) add(part);
    else update(part, earlier);
  }
  const changesEveryDay = merged.won.filter(({ changes }) => changes > 0).length === parts.length;
  return { ...merged, added, effects, changesEveryDay };
}
