import type { UploadEffects } from '#contracts';
import type { Sql } from '#database';
import { MISSING, sum } from '#domain';
import { mergeDay, outranks, type Source } from './merge-day';
import { type DayKey, loadDays, NO_SLOTS, type StoredDay } from './stored-days';

export interface NumberedUpload extends Source {
  /** The last number among the uploads that were accepted with it. */
  readonly lastOfGroup: number;
}

export interface Merged {
  readonly effects: UploadEffects;
  /** Those in which the upload wins any slot. An equal value changes only its source. */
  readonly days: readonly (StoredDay & { readonly isChanged: boolean; readonly replacesValues: boolean })[];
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
export async function mergeDays(
  sql: Sql,
  upload: NumberedUpload,
  incoming: readonly (DayKey & { wh: ArrayLike<number> })[],
): Promise<Merged> {
  const stored = await loadDays(sql, incoming);
  const beaten = await sourcesBeatenBy(sql, upload, [...stored.values()]);
  const isOfOtherGroup = (source: number): boolean => source < upload.number || source > upload.lastOfGroup;

  const results = incoming.map(({ site, day, wh }, index) => {
    const earlier = stored.get(index);
    const result = mergeDay(earlier, wh, upload.number, (source) => beaten.has(source));
    const isChanged = result.added + result.replaced > 0;
    const voidSlots = earlier?.voidSlots ?? NO_SLOTS;
    return {
      site,
      day,
      ...result,
      voidSlots,
      isChanged,
      replacesValues: result.replaced > 0,
      revision: (earlier?.revision ?? 0) + (isChanged ? 1 : 0),
      voided: voidSlots.filter((slot) => wh[slot] !== MISSING).length,
    };
  });
  return {
    days: results.filter(({ winsAnySlot }) => winsAnySlot),
    effects: {
      addedReadings: sum(results.map(({ added }) => added)),
      replacedReadings: sum(results.map(({ replaced }) => replaced)),
      outrankedReadings: results.flatMap(({ outranked }) => outranked).filter(isOfOtherGroup).length,
      voidReadings: sum(results.map(({ voided }) => voided)),
    },
  };
}

async function sourcesBeatenBy(sql: Sql, upload: Source, days: readonly StoredDay[]): Promise<Set<number>> {
  const numbers = [...new Set(days.flatMap(({ sources }) => [...sources]))];
  const sources = await sql.rows<Source>('SELECT number, rank, revision FROM uploads WHERE number = ANY($1)', [
    numbers,
  ]);
  return new Set(sources.filter((source) => outranks(upload, source)).map(({ number }) => number));
}
