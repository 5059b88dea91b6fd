import type { Day, Slot } from '#domain';

/** Consecutive readings of one site and day, as one row of a file gives them. */
export interface ReadingRun {
  readonly site: string;
  readonly day: Day;
  readonly firstSlot: Slot;
  /** `MISSING` where the row has none. */
  readonly wh: ArrayLike<number>;
  readonly line: number;
}
