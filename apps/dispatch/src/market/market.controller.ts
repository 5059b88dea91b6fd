import { Controller } from '@nestjs/common';
import {
  getMarketOutlook,
  getMarketValues,
  type InputOf,
  listMarketLoads,
  loadMarketFile,
  type MarketContents,
  type MarketLoad,
  type Page,
  type ResponseOf,
  suggestPeakHours,
  toPage,
  tryMarketFile,
  withdrawMarketLoad,
} from '#contracts';
import { Database } from '#database';
import { InputError } from '#domain';
import { Actor, BodyStream, Input, Serves, type StreamedBody } from '#service-kit';
import { phrase } from '../phrases';
import { LoadingService, type ReadFile, readMarketFile } from './loading.service';
import { MarketService } from './market.service';
import { MarketStore } from './market.store';

@Controller()
export class MarketController {
  constructor(
    private readonly database: Database,
    private readonly loading: LoadingService,
    private readonly market: MarketService,
    private readonly store: MarketStore,
  ) {}

  @Serves(tryMarketFile)
  async try(
    @Input() { area }: InputOf<typeof tryMarketFile>,
    @BodyStream() file?: StreamedBody,
  ): Promise<MarketContents> {
    return this.loading.try(await read(file, area));
  }

  @Serves(loadMarketFile)
  async load(
    @Input() { area, fileName }: InputOf<typeof loadMarketFile>,
    @Actor() by: string,
    @BodyStream() file?: StreamedBody,
  ): Promise<MarketLoad> {
    return this.loading.load(await read(file, area), { fileName: fileName ?? null, feedId: null, by });
  }

  @Serves(listMarketLoads)
  async list(@Input() { after, limit }: InputOf<typeof listMarketLoads>): Promise<Page<MarketLoad>> {
    return toPage(await this.store.list(this.database, after, limit + 1), limit, ({ id }) => id);
  }

  @Serves(withdrawMarketLoad)
  withdraw(@Input() input: InputOf<typeof withdrawMarketLoad>, @Actor() by: string): Promise<MarketLoad> {
    return this.loading.withdraw(input, by);
  }

  @Serves(getMarketValues)
  values(@Input() input: InputOf<typeof getMarketValues>): Promise<ResponseOf<typeof getMarketValues>> {
    return this.market.values(input);
  }

  @Serves(getMarketOutlook)
  outlook(@Input() { date }: InputOf<typeof getMarketOutlook>): Promise<ResponseOf<typeof getMarketOutlook>> {
    return this.market.outlook(date);
  }

  @Serves(suggestPeakHours)
  async peaks(
    @Input() { area, fiscalYear }: InputOf<typeof suggestPeakHours>,
  ): Promise<ResponseOf<typeof suggestPeakHours>> {
    return { items: await this.market.peaks(area, fiscalYear) };
  }
}

function read(file: StreamedBody | undefined, area: string | undefined): Promise<ReadFile> {
  if (file === undefined) throw new InputError(phrase('market-file-needed'));
  return readMarketFile(file.bytes, area);
}
