import { type Day, MISSING, type Site, type SlotRange } from '#domain';

/** Below zero, it is a rise. */
export interface Cut extends SlotRange {
  readonly day: Day;
  readonly percent: number;
}

export interface Response {
  readonly readings: Site['readings'];
  /** What the cuts have really saved on a day. */
  savedWhOn(day: Day): number;
}

/** A site's readings had it used less in some slots of some days. What it exports stays as it is. */
export function respond(readings: Site['readings'], cuts: Iterable<Cut>): Response {
  const changed = new Map<Day, { wh: Int32Array; savedWh: number }>();
  for (const { day, firstSlot, endSlot, percent } of cuts) {
    const wh = changed.get(day)?.wh ?? readings.get(day)?.slice();
    if (wh === undefined) continue;
    let savedWh = changed.get(day)?.savedWh ?? 0;
    for (let slot = firstSlot; slot < endSlot; slot += 1) {
      const used = wh[slot] ?? MISSING;
      if (used === MISSING || used <= 0) continue;
      const cut = Math.round((used * percent) / 100);
      wh[slot] = used - cut;
      savedWh += cut;
    }
    changed.set(day, { wh, savedWh });
  }
  return {
    readings: { get: (day) => changed.get(day)?.wh ?? readings.get(day) },
    savedWhOn: (day) => changed.get(day)?.savedWh ?? 0,
  };
}
