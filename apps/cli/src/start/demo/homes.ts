import type { ApiClient } from '#api-client';
import { listCalls, listEvents } from '#contracts';
import {
  type Day,
  type EventTime,
  formatDay,
  formatWhAsKwh,
  itemAt,
  parseEventTime,
  slotsBetween,
  SLOTS_PER_DAY,
} from '#domain';
import { chanceOf } from './chance';
import { tightnessOn } from './market';
import { DEMO } from './programs';
import { usualPercentAt } from './readings';
import { DEMO_HOMES } from './sites';

type Answered = EventTime & { readonly heldBack: ReadonlySet<string> };

/** Rows of the wide CSV. The homes answer what the trigger has called, unless they were held back. */
export async function homeReadings(api: ApiClient, from: Day, until: Day): Promise<string[]> {
  const events = await eventsBetween(api, from, until);
  return slotsBetween(from, until).flatMap((day) => {
    const [event, weather] = [events.find((each) => each.day === day), 100 + tightnessOn(day) / 20];
    return DEMO_HOMES.map(({ supplyPoint, peakWh, answersPercent }) => {
      const noise = chanceOf(supplyPoint, day);
      const mood = 85 + (itemAt(noise, SLOTS_PER_DAY) % 31);
      const values = slotsBetween(0, SLOTS_PER_DAY).map((slot) => {
        const answers = event && !event.heldBack.has(supplyPoint) && slot >= event.startSlot && slot < event.endSlot;
        const percents = [
          usualPercentAt('household', slot),
          weather,
          mood,
          80 + (itemAt(noise, slot) % 41),
          100 - (answers ? answersPercent : 0),
        ];
        return formatWhAsKwh(Math.round(percents.reduce((wh, percent) => (wh * percent) / 100, peakWh)));
      });
      return [supplyPoint, formatDay(day), ...values].join();
    });
  });
}

async function eventsBetween(api: ApiClient, from: Day, until: Day): Promise<Answered[]> {
  const programId = DEMO.netSavings;
  const events: Answered[] = [];
  for (const event of (await api.call(listEvents, { programId, from: formatDay(from) })).items) {
    const time = parseEventTime(event);
    if (time.day >= until) continue;
    const { items } = await api.call(listCalls, { programId, eventId: event.id, limit: 1000 });
    events.push({
      ...time,
      heldBack: new Set(items.filter((call) => call.isHeldBack).map((call) => call.supplyPoint)),
    });
  }
  return events;
}
