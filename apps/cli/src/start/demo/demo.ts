import { Readable } from 'node:stream';
import type { ApiClient } from '#api-client';
import { acceptEvent, advanceClock, callEvent, getClock, uploadReadings } from '#contracts';
import { type Day, formatDay, instantOf, type IsoDate, itemAt, parseDay } from '#domain';
import { printTables } from '../../output/print-tables';
import { print } from '../../output/terminal';
import { count } from '../../output/text';
import { waitForServices } from '../../platform/catch-up';
import { reportPages } from '../../report/report';
import type { DemoCalendar } from './calendar';
import { enroll } from './enrolling';
import { settleLastMonth } from './money';
import { DEMO } from './programs';
import { demoReadings } from './readings';
import { DEMO_SITES, siteOf } from './sites';

/** Runs five programs through the gateway, as a retailer's systems and staff would. Each step can be repeated. */
export async function playDemo(api: ApiClient, calendar: DemoCalendar): Promise<void> {
  const { firstDate, today, eventDates } = calendar;
  await print(`\nDemo: five programs, from ${firstDate} until today. The sites and their readings are made up.\n\n`);
  await enroll(api, calendar);

  let unreported = parseDay(firstDate);
  async function liveUntil(day: Day): Promise<void> {
    const to = instantOf(day, 0);
    if (to > new Date((await api.call(getClock, {})).now)) {
      await api.call(advanceClock, { body: { to: to.toISOString() } });
    }
    const bytes = Readable.from([demoReadings(calendar, unreported, day)]);
    await api.call(
      uploadReadings,
      { fileName: `demo-${formatDay(day - 1)}.csv` },
      { stream: { mediaType: 'text/csv', bytes } },
    );
    unreported = day;
  }

  for (const date of eventDates) {
    await callEvents(api, calendar, date);
    await liveUntil(parseDay(date) + 1);
  }
  await liveUntil(parseDay(today));
  await correctReading(api, itemAt(eventDates, 1));
  await callEvents(api, calendar, calendar.comingDate);
  await settleLastMonth(api, calendar);
  await waitForServices(api, 'Telling the members', { andNotices: true });

  await print(`\nClosed ${calendar.lastMonth} for ${DEMO.tokyoGas}.\n\n`);
  await printTables(DEMO.tokyoGas, reportPages(api, DEMO.tokyoGas));
}

async function callEvents(api: ApiClient, calendar: DemoCalendar, date: IsoDate): Promise<void> {
  const events = calendar.eventsOn(date);
  for (const { programId, ...body } of events) {
    await api.call(callEvent, { programId, body });
    if (programId !== DEMO.shizuoka || date === calendar.comingDate) continue;
    const accepting = DEMO_SITES.filter((site) => site.programId === programId && site.quirk !== 'never-accepts');
    for (const { supplyPoint } of accepting) await api.call(acceptEvent, { programId, eventId: body.id, supplyPoint });
  }
  await print(`Called ${count(events.length, 'event')} for ${date}.\n`);
}

async function correctReading(api: ApiClient, date: IsoDate): Promise<void> {
  const readings = [{ supplyPoint: siteOf(DEMO.tokyoGas, 3).supplyPoint, start: `${date}T17:30`, kwh: '7.4' }];
  await api.call(uploadReadings, { rank: 'confirmed', fileName: 'demo-correction', body: { readings } });
}
