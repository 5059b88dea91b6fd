import type { ReadingList } from '#contracts';
import { at, MISSING, parseKwh, parseSlotStart } from '#domain';
import type { ReadingRun } from '#meter-files';

/** In a JSON list, a reading's index stands for its line. */
export function nameListItem(index: number): string {
  return `readings[${index}]`;
}

export function runsOfList({ readings }: ReadingList): ReadingRun[] {
  return readings.map(({ supplyPoint, start, kwh }, index) => {
    const { day, slot } = at(`${nameListItem(index)}.start`, () => parseSlotStart(start));
    const wh = kwh === null ? MISSING : at(`${nameListItem(index)}.kwh`, () => parseKwh(kwh));
    return { site: supplyPoint, day, firstSlot: slot, wh: [wh], line: index };
  });
}
