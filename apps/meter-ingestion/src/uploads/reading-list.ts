import type { ReadingList } from '#contracts';
import { at, MISSING, parseKwh, parseSlotStart } from '#domain';
import { type Inspection, type ReadingRun, withinLimit } from '#meter-files';

/** The API's own list, in which a reading's index stands for its line. */
export function runsOfList({ readings }: ReadingList, inspection: Inspection): ReadingRun[] {
  inspection.understanding.format.push('JSON');
  inspection.placeOf = (index) => `readings[${index}]`;

  return readings.flatMap(({ supplyPoint, start, kwh }, index) => {
    try {
      const { day, slot } = at('start', () => parseSlotStart(start));
      const wh = kwh === null ? MISSING : at('kwh', () => withinLimit(parseKwh(kwh), kwh, inspection));
      return { site: supplyPoint, day, firstSlot: slot, wh: [wh], line: index };
    } catch (error) {
      inspection.reject(index, error);
      return [];
    }
  });
}
