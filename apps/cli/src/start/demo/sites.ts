import { type Day, type EventTime, formatSlotStart, formatWhAsKwh, slotsBetween, SLOTS_PER_DAY } from '#domain';
import type { ReadingList } from '#contracts';

export interface DemoSite {
  readonly supplyPoint: string;
  readonly story: string;
  /** Use in an opening hour's slot. */
  readonly usualWh: number;
  /** How much less it uses during an event. */
  readonly savesPercent: number;
  /** Whether the meter is silent during the last event. */
  readonly dropsOut?: boolean;
}

/** Made up. No grid area has the number 99, so none of these can be a real supply point. */
export const DEMO_SITES: readonly DemoSite[] = [
  { story: 'a shop that dims its lights', usualWh: 14_000, savesPercent: 20 },
  { story: 'a workshop that stops its machines', usualWh: 60_000, savesPercent: 55 },
  { story: 'an office that saves too little for a whole kWh', usualWh: 4000, savesPercent: 3 },
  { story: 'a restaurant that uses more than usual', usualWh: 18_000, savesPercent: -10 },
  { story: 'a warehouse whose meter falls silent', usualWh: 30_000, savesPercent: 25, dropsOut: true },
].map((site, index) => ({ supplyPoint: `99${String(index + 1).padStart(20, '0')}`, ...site }));

const [OPENS, CLOSES] = [16, 42];
const CLOSED_PERCENT = 30;

/** The same every time, so that a demo that was interrupted can be played again. */
export function demoReadings(days: readonly Day[], events: readonly EventTime[]): ReadingList['readings'] {
  const slots = days.flatMap((day) => slotsBetween(0, SLOTS_PER_DAY).map((slot) => ({ day, slot })));
  return DEMO_SITES.flatMap(({ supplyPoint, usualWh, savesPercent, dropsOut }, index) =>
    slots.map(({ day, slot }) => {
      const event = events.find((each) => each.day === day && slot >= each.startSlot && slot < each.endSlot);
      const wobblePercent = ((day * 7 + index * 3) % 9) + ((day + slot * 5) % 3) - 5;
      const percent =
        (slot >= OPENS && slot < CLOSES ? 100 : CLOSED_PERCENT) + wobblePercent - (event ? savesPercent : 0);
      const isSilent = dropsOut === true && event === events.at(-1);
      return {
        supplyPoint,
        start: formatSlotStart(day, slot),
        kwh: isSilent ? null : formatWhAsKwh((usualWh / 100) * percent),
      };
    }),
  );
}
