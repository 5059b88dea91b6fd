import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ApiClient } from '#api-client';
import { listTriggerDecisions, listTriggers, loadMarketFile, saveTrigger, setValueAssumptions } from '#contracts';
import {
  addDays,
  type Day,
  formatDay,
  formatMinute,
  formatScaled,
  formatSlotBoundary,
  instantOf,
  itemAt,
  parseDay,
  slotsBetween,
  SLOTS_PER_DAY,
  weekdayOf,
} from '#domain';
import type { DemoCalendar } from './calendar';
import { byHalfHour, chanceOf } from './chance';
import { DEMO } from './programs';

const [programId, triggerId] = [DEMO.netSavings, 'evening'];
const WEEKDAYS = ['tuesday', 'thursday'] as const;
const DAYS_AHEAD = 14;
const DECIDES_SLOT = 26;
const SLOTS = slotsBetween(0, SLOTS_PER_DAY);

/** In sen, hour by hour, on a calm day; and what a tight one adds. */
const CALM = [
  1150, 1080, 1040, 1030, 1060, 1150, 1280, 1220, 1000, 820, 700, 640, 560, 700, 950, 1250, 1650, 1950, 2050, 1850,
  1650, 1480, 1350, 1220,
];
const TIGHT = [0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 2, 2, 1, 3, 8, 18, 45, 85, 100, 70, 30, 10, 3, 0];

/** From 0 to 100. */
export function tightnessOn(day: Day): number {
  const draw = itemAt(chanceOf('weather', day), 0);
  return isTriggerDay(day) ? (draw < 50 ? 10 : 40 + (draw % 61)) : draw % 35;
}

function isTriggerDay(day: Day): boolean {
  return WEEKDAYS.some((weekday) => weekday === weekdayOf(day));
}

function daysBetween(first: string, last: string): Day[] {
  return slotsBetween(parseDay(first), parseDay(last) + 1);
}

async function load(api: ApiClient, fileName: string, lines: readonly string[]): Promise<void> {
  await api.call(
    loadMarketFile,
    { fileName },
    { stream: { mediaType: 'text/csv', bytes: Readable.from([lines.join('\n')]) } },
  );
}

/** Made-up prices for the demo's own area, and a trigger that calls on them. */
export async function openMarket(api: ApiClient, { firstDate, lastMonth, today }: DemoCalendar): Promise<void> {
  if ((await api.call(listTriggers, { programId })).items.length > 0) return;
  const through = addDays(today, DAYS_AHEAD);
  const prices = daysBetween(firstDate, through).flatMap((day) => {
    const [tightness, noise] = [tightnessOn(day), chanceOf('price', day)];
    return SLOTS.map((slot) => {
      const sen = byHalfHour(CALM, slot) + Math.round(byHalfHour(TIGHT, slot) * tightness * 1.2) + itemAt(noise, slot);
      return ['99', formatDay(day), formatSlotBoundary(slot), formatScaled(BigInt(sen), 2)].join();
    });
  });
  await load(api, 'demo-prices.csv', ['area,date,start,price', ...prices]);
  await api.call(setValueAssumptions, { programId, body: { marginPerKwh: '20' } });
  await api.call(saveTrigger, {
    programId,
    triggerId,
    body: {
      name: '夕方の価格高騰',
      mode: 'call',
      rule: {
        when: { kind: 'price-above', level: '50', leastMinutes: 60, mostMinutes: 180 },
        area: '99',
        hours: { from: '16:00', to: '21:00' },
        price: { kind: 'share', percent: 30, least: '10', most: '40' },
        weekdays: [...WEEKDAYS],
        from: `${lastMonth}-01`,
        through,
        controlPercent: 10,
      },
    },
  });
}

/** In OCCTO's layout. */
export function loadReserves(api: ApiClient, { today }: DemoCalendar): Promise<void> {
  const rows = daysBetween(today, addDays(today, 2)).flatMap((day) =>
    SLOTS.map((slot) => {
      const hundredths = 1900 - Math.round((byHalfHour(TIGHT, slot) * (60 + tightnessOn(day))) / 10);
      return [formatDay(day), formatSlotBoundary(slot + 1), 'デモ', formatScaled(BigInt(hundredths), 2)].join();
    }),
  );
  const stamp = `${formatMinute(instantOf(parseDay(today), 0))} UPDATE`;
  return load(api, 'demo-reserves.csv', [stamp, '対象年月日,時刻,エリア名,広域予備率(%)', ...rows]);
}

/** The days for which the trigger has something to decide, each with the moment at which it does. */
export function decisionsOf({ lastMonth, today }: DemoCalendar): { day: Day; at: Date }[] {
  return daysBetween(`${lastMonth}-01`, addDays(today, 1))
    .filter(isTriggerDay)
    .map((day) => ({ day, at: instantOf(day - 1, DECIDES_SLOT) }));
}

/** The clock must not move on before then. */
export async function awaitDecision(api: ApiClient, day: Day): Promise<void> {
  for (;;) {
    const { items } = await api.call(listTriggerDecisions, { programId, triggerId, limit: 1 });
    if (items.some(({ date }) => date >= formatDay(day))) return;
    await sleep(30);
  }
}
