import type { DayPart } from '#contracts';
import { type Day, inRuns, MISSING, SLOTS_PER_DAY, WHOLE_DAY } from '#domain';
import type { SiteDay } from '#meter-files';

/**
 * Of days that come site by site, each site's. They are cut down to the slots in which any of these sites has a reading.
 * A day without one is left out, unless it is a void's.
 */
export function partsBySite(days: readonly SiteDay[], { isVoid = false } = {}): DayPart[][] {
  const ranges = new Map<Day, { firstSlot: number; endSlot: number }>();
  for (const { day, wh } of days) {
    let range = ranges.get(day);
    if (range === undefined) ranges.set(day, (range = isVoid ? WHOLE_DAY : { firstSlot: SLOTS_PER_DAY, endSlot: 0 }));
    for (let slot = 0; slot < range.firstSlot; slot += 1) if (wh[slot] !== MISSING) range.firstSlot = slot;
    for (let slot = SLOTS_PER_DAY; slot > range.endSlot; slot -= 1) if (wh[slot - 1] !== MISSING) range.endSlot = slot;
  }

  const parts: DayPart[] = [];
  for (const { site, day, wh } of days) {
    const { firstSlot, endSlot } = ranges.get(day) ?? WHOLE_DAY;
    let slot = firstSlot;
    while (slot < endSlot && wh[slot] === MISSING) slot += 1;
    if (slot < endSlot || isVoid) parts.push({ site, day, firstSlot, endSlot, wh });
  }
  return inRuns(parts, ({ site }) => site);
}
