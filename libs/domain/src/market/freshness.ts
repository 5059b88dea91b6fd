import type { Phrase } from '#i18n';
import { nameOfGridArea } from '../contracts/words';
import { type Day, formatDay } from '../time/day';
import { formatMinute, type Slot } from '../time/slot';
import type { Market, MarketValue } from './market';
import { phrase } from './phrases';

/** A day's prices are final. A forecast of the reserve is renewed through the day. */
const MOST_FORECAST_HOURS = 12;

export interface Wanted {
  readonly figure: 'price' | 'reserve';
  readonly area: string;
  readonly day: Day;
  readonly startSlot: Slot;
  readonly endSlot: Slot;
}

/** Every value that is wanted, or why they cannot be acted on. */
export function freshValues(market: Market, wanted: Wanted, now: Date): MarketValue[] | Phrase {
  const { figure, area, day, startSlot, endSlot } = wanted;
  const ofDay = figure === 'price' ? market.pricesOn(area, day) : market.valuesOn('reserve', area, day);
  const values = ofDay.slice(startSlot, endSlot).filter((value) => value !== null);
  const named = { area: nameOfGridArea(area), date: formatDay(day) };
  const count = endSlot - startSlot - values.length;
  if (count > 0) return phrase(figure === 'price' ? 'prices-missing' : 'reserve-missing', { ...named, count });

  const oldest = new Date(Math.min(...values.map(({ publishedAt }) => +publishedAt)));
  if (figure === 'price' || +now - +oldest <= MOST_FORECAST_HOURS * 3_600_000) return values;
  return phrase('reserve-stale', { ...named, at: formatMinute(oldest), hours: MOST_FORECAST_HOURS });
}
