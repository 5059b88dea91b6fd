import { Injectable } from '@nestjs/common';
import {
  type getMarketOutlook,
  type getMarketValues,
  type InputOf,
  MOST_MARKET_DAYS,
  type ResponseOf,
} from '#contracts';
import { Database, type Sql } from '#database';
import {
  addDays,
  bare,
  type Day,
  dateOf,
  Decimal,
  type EventTime,
  formatDay,
  formatMinute,
  InputError,
  type Market,
  MARKET_AREAS,
  type MonthPeak,
  parseDay,
  peaksOf,
  sum,
} from '#domain';
import type { Phrase } from '#i18n';
import { Clock } from '#service-kit';
import { phrase } from '../phrases';
import { DecisionsStore } from '../triggers/decisions.store';
import { FeedsStore } from './feeds.store';
import { MarketStore } from './market.store';

/** Every publisher has something new each day. */
const MOST_QUIET_HOURS = 36;

export function daysFrom(first: Day, last: Day): Day[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

/** The market as it is known now. */
@Injectable()
export class MarketService {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly decisions: DecisionsStore,
    private readonly feeds: FeedsStore,
    private readonly store: MarketStore,
  ) {}

  async known(sql: Sql, days: Iterable<Day>, area: string | null = null): Promise<Market> {
    return (await this.store.read(sql, days, area)).asOf(await this.clock.now(sql));
  }

  async values({
    series,
    area,
    from,
    through,
  }: InputOf<typeof getMarketValues>): Promise<ResponseOf<typeof getMarketValues>> {
    const [first, last] = [parseDay(from), parseDay(through)];
    if (last < first || last - first >= MOST_MARKET_DAYS) {
      throw new InputError(phrase('market-range', { most: MOST_MARKET_DAYS }), 'through');
    }
    const days = daysFrom(first, last);
    const market = await this.known(this.database, days, area);
    const items = days.map((day) => {
      const values = market.valuesOn(series, area, day);
      return { date: formatDay(day), values: bare(values), loadIds: values.map((each) => each?.loadId ?? null) };
    });
    return { items };
  }

  async outlook(wanted: string | undefined): Promise<ResponseOf<typeof getMarketOutlook>> {
    const date = wanted ?? addDays(dateOf(await this.clock.now()), 1);
    const day = parseDay(date);
    const market = await this.known(this.database, [day]);
    const areas = MARKET_AREAS.flatMap((area) => {
      const [prices, reserves] = [market.pricesOn(area, day), market.valuesOn('reserve', area, day)];
      if ([...prices, ...reserves].every((value) => value === null)) return [];
      const [reserveAsOf = null] = reserves.flatMap((each) => each?.publishedAt.toISOString() ?? []).sort();
      return { area, prices: bare(prices), reserves: bare(reserves), reserveAsOf };
    });
    return { date, areas, alerts: await this.alerts() };
  }

  async alerts(): Promise<Phrase[]> {
    const since = new Date(+(await this.clock.now()) - MOST_QUIET_HOURS * 3_600_000);
    const quiet = (await this.feeds.list(this.database)).filter(
      ({ isAllowed, freshAt }) => isAllowed && freshAt < since,
    );
    const starved = await this.decisions.listWithoutData(this.database);
    return [
      ...starved.map(({ triggerName: name, reason }) => phrase('trigger-lacks-data', { name, reason })),
      ...quiet.map(({ id, freshAt }) => phrase('feed-is-quiet', { feedId: id, at: formatMinute(freshAt) })),
    ];
  }

  async peaks(area: string, fiscalYear: number): Promise<MonthPeak[]> {
    const days = daysFrom(parseDay(`${fiscalYear}-04-01`), parseDay(`${fiscalYear + 1}-03-31`));
    return peaksOf(await this.known(this.database, days, area), area, fiscalYear);
  }

  /** Null while a price is missing for any of the sites. */
  async meanPrice(time: EventTime, sitesByArea: Readonly<Record<string, number>>): Promise<string | null> {
    const prices = (await this.known(this.database, [time.day])).pricesDuring(time);
    const weighted = Object.entries(sitesByArea).flatMap(([area, sites]) =>
      (prices[area] ?? [null]).map((price) => (price === null ? null : new Decimal(price).times(sites))),
    );
    if (weighted.length === 0 || !weighted.every((each) => each !== null)) return null;
    const siteSlots = sum(Object.values(sitesByArea)) * (time.endSlot - time.startSlot);
    return Decimal.sum(...weighted)
      .dividedBy(siteSlots)
      .toDecimalPlaces(2, Decimal.ROUND_HALF_UP)
      .toFixed();
  }
}
