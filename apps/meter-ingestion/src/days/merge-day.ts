import {
  comparePrecedence,
  type DayReadings,
  emptyDay,
  itemAt,
  MISSING,
  type Precedence,
  type Slot,
  SLOTS_PER_DAY,
} from '#domain';

export interface Source extends Precedence {
  /** The upload's place in the order of acceptance. */
  readonly number: number;
}

/** The higher rank wins, then the higher revision, then the upload that was accepted later. */
export function outranks(a: Source, b: Source): boolean {
  return (comparePrecedence(a, b) || a.number - b.number) > 0;
}

export interface SourcedDay {
  readonly wh: DayReadings;
  /** The upload's number for each slot, or one number where all readings are from the same. */
  readonly sources: readonly number[];
}

/** Of a slot that has a value. */
export function sourceOf({ sources }: SourcedDay, slot: Slot): number {
  return sources[slot] ?? itemAt(sources, 0);
}

export interface MergedDay extends SourcedDay {
  readonly added: number;
  readonly replaced: number;
  /** For each reading that differs from a stored one that stays, that one's source. */
  readonly outranked: readonly number[];
  /** False if it is the stored day unchanged. */
  readonly winsAnySlot: boolean;
}

/**
 * Lays an upload's day over the stored one, slot by slot, to the same result in any order. A gap erases nothing.
 */
export function mergeDay(
  stored: SourcedDay,
  incomingWh: ArrayLike<number>,
  source: number,
  beats: (storedSource: number) => boolean,
): MergedDay {
  const wh = emptyDay();
  wh.set(stored.wh);
  const sources: number[] = [];
  const outranked: number[] = [];
  let [won, added, replaced, isMixed] = [0, 0, 0, false];

  for (let slot = 0; slot < SLOTS_PER_DAY; slot += 1) {
    const storedWh = wh[slot] ?? MISSING;
    const newWh = incomingWh[slot] ?? MISSING;
    const storedSource = storedWh === MISSING ? source : sourceOf(stored, slot);
    const staysStored = storedWh !== MISSING && (newWh === MISSING || !beats(storedSource));
    sources.push(staysStored ? storedSource : source);
    isMixed ||= staysStored;
    if (staysStored && newWh !== MISSING && newWh !== storedWh) outranked.push(storedSource);
    if (staysStored || newWh === MISSING) continue;

    // An equal value still takes over the slot: its rank decides against later uploads.
    won += 1;
    if (storedWh === MISSING) added += 1;
    else if (storedWh !== newWh) replaced += 1;
    wh[slot] = newWh;
  }
  return {
    wh,
    sources: isMixed ? sources : [source],
    added,
    replaced,
    outranked,
    winsAnySlot: won > 0,
  };
}
