import { Readable } from 'node:stream';
import { callEvent, closePeriod, getEventTotals, getValue, loadMarketFile } from '#contracts';
import { Decimal, formatDay, formatSlotBoundary, monthOf, parseDay, slotsBetween, SLOTS_PER_DAY } from '#domain';
import { RunFailure } from '#harness';
import { Platform, type Transport } from './platform';
import type { Servers } from './servers';
import { EVENTS, FIRST_DAY, PROGRAM } from './sites';
import { time } from './stopwatch';
import { inPieces, wideCsv } from './files';

const LAST_DAY = parseDay('2024-09-30');
const DAYS = slotsBetween(FIRST_DAY, LAST_DAY + 1);
const DATES = DAYS.filter((day) => (day - FIRST_DAY) % 7 === 1 && day > FIRST_DAY + 7).map(formatDay);

/** A summer of weekly events, all closed. Resolves to the seconds of the first request for its value, with nothing warmed up. */
export function runSeason(servers: Servers, transport: Transport, sites: number): Promise<number> {
  return Platform.use(servers, transport, {}, async (platform) => {
    const [{ api }, programId] = [platform, PROGRAM];
    await platform.enroll(sites);
    await time(`setting up: a season of ${DATES.length} events`, async () => {
      for (const date of DATES) {
        await api.call(callEvent, { programId, body: { ...EVENTS[0], id: date, date, cause: 'spot-price' } });
      }
      await api.call(loadMarketFile, {}, { stream: { mediaType: 'text/csv', bytes: Readable.from([prices()]) } });
      await platform.upload(
        Readable.from(inPieces(wideCsv({ sites, firstDay: FIRST_DAY, lastDay: LAST_DAY }, () => undefined))),
      );
      await platform.advanceTo('2024-10-01T00:00');
      await platform.catchUp();
      for (const period of new Set(DATES.map((date) => monthOf(date)))) {
        await api.call(closePeriod, { programId, period });
      }
      await platform.catchUp();
    });

    const asked = api.call(getValue, { programId });
    const seconds = await time("the season's value", () => asked);
    const { events, total } = await asked;
    if (events.length !== DATES.length || total.isCostEstimated || total.real.resultYen === null) {
      throw new RunFailure(`the season's value is not whole: ${JSON.stringify(total)}`);
    }
    for (const { eventId, netKwh } of events) {
      const { baselineKwh, actualKwh } = await api.call(getEventTotals, { programId, eventId });
      if (new Decimal(baselineKwh).minus(actualKwh).minus(netKwh).abs().greaterThan('0.001')) {
        throw new RunFailure(
          `the value of ${eventId} has ${netKwh} kWh, and its totals ${baselineKwh} less ${actualKwh}`,
        );
      }
    }
    return seconds;
  });
}

function prices(): string {
  const rows = DAYS.flatMap((day) =>
    slotsBetween(0, SLOTS_PER_DAY).map((slot) => `03,${formatDay(day)},${formatSlotBoundary(slot)},${10 + slot}`),
  );
  return ['area,date,start,price', ...rows].join('\n');
}
