import { Readable } from 'node:stream';
import type { ApiClient } from '#api-client';
import { acceptEvent, advanceClock, callEvent, getClock, setBrand, uploadReadings } from '#contracts';
import { type Day, formatDay, instantOf, type IsoDate, itemAt, monthOf, parseDay } from '#domain';
import { printTables } from '../../output/print-tables';
import type { Terminal } from '../../output/terminal';
import { count } from '../../output/text';
import { waitForServices } from '../../platform/catch-up';
import { reportPages } from '../../report/report';
import type { DemoCalendar } from './calendar';
import { enroll } from './enrolling';
import { homeReadings } from './homes';
import { awaitDecision, decisionsOf, loadReserves, openMarket } from './market';
import { settleLastMonth } from './money';
import { DEMO } from './programs';
import { demoReadings } from './readings';
import { DEMO_SITES, siteOf } from './sites';

const BRAND = {
  name: { ja: 'デモ電力', en: 'Demo Power' },
  contact: { ja: 'デモ用の架空の会社です。', en: 'A made-up retailer, for the demo.' },
};

/** Runs six programs through the gateway, as a retailer's systems and staff would. Each step can be repeated. */
export async function playDemo(terminal: Terminal, api: ApiClient, calendar: DemoCalendar): Promise<void> {
  const { firstDate, today, eventDates } = calendar;
  await terminal.print({
    en: `\nDemo: six programs, from ${firstDate} until today. The sites, their readings and the prices are made up.\n\n`,
    ja: `\nデモ: 6つのプログラムを、${firstDate} から今日まで運用します。需要場所、30分値、市場価格は架空のものです。\n\n`,
  });
  await api.call(setBrand, { body: BRAND });
  await enroll(api, calendar);
  await openMarket(api, calendar);

  async function moveClock(to: Date): Promise<void> {
    if (to > new Date((await api.call(getClock, {})).now)) {
      await api.call(advanceClock, { body: { to: to.toISOString() } });
    }
  }
  const decisions = decisionsOf(calendar).filter(({ at }) => at < new Date());
  async function decideUntil(day: Day): Promise<void> {
    for (const decision of decisions.splice(0, decisions.filter((each) => each.day <= day).length)) {
      await moveClock(decision.at);
      await awaitDecision(api, decision.day);
    }
  }

  let unreported = parseDay(firstDate);
  async function liveUntil(day: Day): Promise<void> {
    if (day <= unreported) return;
    await decideUntil(day);
    await moveClock(instantOf(day, 0));
    const bytes = Readable.from([demoReadings(calendar, unreported, day, await homeReadings(api, unreported, day))]);
    await api.call(
      uploadReadings,
      { fileName: `demo-${formatDay(day - 1)}.csv` },
      { stream: { mediaType: 'text/csv', bytes } },
    );
    unreported = day;
  }

  for (const date of eventDates) {
    await callEvents(terminal, api, calendar, date);
    // A month must have its readings before it closes by itself.
    await liveUntil(Math.min(parseDay(date) + 1, parseDay(`${monthOf(today)}-01`)));
    await liveUntil(parseDay(date) + 1);
  }
  await liveUntil(parseDay(today));
  await loadReserves(api, calendar);
  await correctReading(api, itemAt(eventDates, 1));
  await callEvents(terminal, api, calendar, calendar.comingDate);
  await decideUntil(Infinity);
  await settleLastMonth(terminal, api, calendar);
  await waitForServices(
    terminal,
    api,
    { en: 'Telling the members', ja: '参加者にお知らせを送信中' },
    { andNotices: true },
  );

  await terminal.print({
    en: `\nClosed ${calendar.lastMonth} for ${DEMO.tokyoGas}.\n\n`,
    ja: `\n${DEMO.tokyoGas} の ${calendar.lastMonth} 分を締めました。\n\n`,
  });
  await printTables(terminal, DEMO.tokyoGas, reportPages(terminal, api, DEMO.tokyoGas));
}

async function callEvents(terminal: Terminal, api: ApiClient, calendar: DemoCalendar, date: IsoDate): Promise<void> {
  const events = calendar.eventsOn(date);
  for (const { programId, ...body } of events) {
    await api.call(callEvent, { programId, body });
    if (programId !== DEMO.shizuoka || date === calendar.comingDate) continue;
    const accepting = DEMO_SITES.filter((site) => site.programId === programId && site.quirk !== 'never-accepts');
    for (const { supplyPoint } of accepting) await api.call(acceptEvent, { programId, eventId: body.id, supplyPoint });
  }
  const { en, ja } = count(events.length, 'event');
  await terminal.print({ en: `Called ${en} for ${date}.\n`, ja: `${date} の節電要請を${ja}発動しました。\n` });
}

async function correctReading(api: ApiClient, date: IsoDate): Promise<void> {
  const readings = [{ supplyPoint: siteOf(DEMO.tokyoGas, 3).supplyPoint, start: `${date}T17:30`, kwh: '7.4' }];
  await api.call(uploadReadings, { rank: 'confirmed', fileName: 'demo-correction', body: { readings } });
}
