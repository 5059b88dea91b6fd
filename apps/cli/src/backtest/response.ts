import { type Day, MISSING, type Site, type SlotRange } from '#domain';

export interface Response {
  readonly readings: Site['readings'];
  /** What the cut has really saved on a day. */
  savedWhOn(day: Day): number;
}

/** A site's readings had it used `percent` less in some slots of some days. What it exports stays as it is. */
export function respond(readings: Site['readings'], days: Iterable<Day>, slots: SlotRange, percent: number): Response {
  const changed = new Map<Day, { wh: Int32Array; savedWh: number }>();
  for (const day of days) {
    const wh = readings.get(day)?.slice();
    if (wh === undefined) continue;
    let savedWh = 0;
    for (let slot = slots.firstSlot; slot < slots.endSlot; slot += 1) {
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
