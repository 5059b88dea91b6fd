import { z } from 'zod';
import { zodMessage } from '#i18n';
import { GRID_AREAS } from '../contracts/words';
import { groupBy } from '../lists';
import type { Day } from '../time/day';
import { instantOf, SLOTS_PER_DAY } from '../time/slot';
import { phrase } from './phrases';

export const seriesSchema = z
  .enum(['spot-price', 'own-price', 'reserve', 'demand'])
  .describe('Prices are in yen a kWh before tax, a reserve in percent, and demand in MW.');
export type Series = z.infer<typeof seriesSchema>;

export const marketAreaSchema = z
  .string()
  .regex(/^(0[1-9]|10|99)$/, zodMessage(phrase('expected-market-area')))
  .describe('The first two digits of its supply points: 03 is Tokyo.');

export const MARKET_AREAS = Object.keys(GRID_AREAS).sort();

/** A value for each slot of a day. Null is a gap. */
export interface MarketDay {
  readonly series: Series;
  readonly area: string;
  readonly day: Day;
  readonly values: readonly (string | null)[];
}

/** A day as one file gave it. */
export interface MarketRevision extends MarketDay {
  readonly loadId: number;
  /** By the file's own stamp, or else when it came. */
  readonly publishedAt: Date;
}

export interface MarketValue extends Pick<MarketRevision, 'loadId' | 'publishedAt'> {
  readonly value: string;
}

/** JEPX publishes a day's prices by about 10:30 on the day before. */
const PRICES_KNOWN_SLOT = 21;

const keyOf = ({ series, area, day }: Omit<MarketDay, 'values'>): string => `${series} ${area} ${day}`;

/** Market data with its revisions. The newest wins, slot by slot, so a gap in it leaves the older value standing. */
export class Market {
  private constructor(
    private readonly byDay: ReadonlyMap<string, readonly MarketRevision[]>,
    private readonly isKnown: (revision: MarketRevision) => boolean,
  ) {}

  static of(revisions: readonly MarketRevision[]): Market {
    const oldestFirst = revisions.toSorted((a, b) => +a.publishedAt - +b.publishedAt || a.loadId - b.loadId);
    return new Market(groupBy(oldestFirst, keyOf), () => true);
  }

  asOf(now: Date): Market {
    return new Market(this.byDay, ({ publishedAt }) => publishedAt <= now);
  }

  /** What could have been known then. A file of prices has no stamp, and is often loaded long afterwards. */
  inHindsightAt(then: Date): Market {
    return new Market(
      this.byDay,
      ({ series, day, publishedAt }) =>
        publishedAt <= then || (series.endsWith('price') && instantOf(day - 1, PRICES_KNOWN_SLOT) <= then),
    );
  }

  /** The moments, in order, at which more may have become known of a day. */
  newsOf(area: string, day: Day): Date[] {
    const revisions = seriesSchema.options.flatMap((series) => this.revisionsOn(series, area, day));
    const moments = [instantOf(day - 1, PRICES_KNOWN_SLOT), ...revisions.map(({ publishedAt }) => publishedAt)];
    return moments.sort((a, b) => +a - +b);
  }

  private revisionsOn(series: Series, area: string, day: Day): MarketRevision[] {
    return this.byDay.get(keyOf({ series, area, day }))?.filter(this.isKnown) ?? [];
  }

  valuesOn(series: Series, area: string, day: Day): (MarketValue | null)[] {
    const slots = new Array<MarketValue | null>(SLOTS_PER_DAY).fill(null);
    for (const { values, loadId, publishedAt } of this.revisionsOn(series, area, day)) {
      values.forEach((value, slot) => {
        if (value !== null) slots[slot] = { value, loadId, publishedAt };
      });
    }
    return slots;
  }

  /** What power costs the retailer: its own price where it has given one, and else the spot price. */
  pricesOn(area: string, day: Day): (MarketValue | null)[] {
    const spot = this.valuesOn('spot-price', area, day);
    return this.valuesOn('own-price', area, day).map((own, slot) => own ?? spot[slot] ?? null);
  }

  /** Of an event's slots, in each area that has any. */
  pricesDuring({ day, startSlot, endSlot }: { day: Day; startSlot: number; endSlot: number }): EventPrices {
    const byArea = MARKET_AREAS.map(
      (area) => [area, bare(this.pricesOn(area, day).slice(startSlot, endSlot))] as const,
    );
    return Object.fromEntries(byArea.filter(([, prices]) => prices.some((price) => price !== null)));
  }
}

export const marketValueSchema = z
  .string()
  .regex(/^-?\d{1,7}(\.\d{1,4})?$/, zodMessage(phrase('expected-market-value')));

export const eventPricesSchema = z
  .record(marketAreaSchema, z.array(marketValueSchema.nullable()).max(SLOTS_PER_DAY))
  .describe("By area, the price of each of the event's slots.");
export type EventPrices = z.infer<typeof eventPricesSchema>;

export function bare(values: readonly (MarketValue | null)[]): (string | null)[] {
  return values.map((each) => each?.value ?? null);
}
