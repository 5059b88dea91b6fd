import { Injectable } from '@nestjs/common';
import { Gauge, type Sample } from '#service-kit';
import { MarketService } from './market.service';

@Injectable()
export class StaleDataGauge extends Gauge {
  readonly name = 'market_data_alerts';
  readonly help = 'The triggers that lack fresh market data, and the feeds that have brought nothing new for 36 hours.';
  readonly labelNames = [];

  constructor(private readonly market: MarketService) {
    super();
  }

  async read(): Promise<Sample[]> {
    return [{ value: (await this.market.alerts()).length }];
  }
}
