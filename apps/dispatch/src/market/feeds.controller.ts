import { Controller } from '@nestjs/common';
import {
  type InputOf,
  listMarketFeeds,
  type MarketFeed,
  removeMarketFeed,
  type ResponseOf,
  setMarketFeed,
} from '#contracts';
import { Input, Serves } from '#service-kit';
import { FeedsService } from './feeds.service';

@Controller()
export class FeedsController {
  constructor(private readonly feeds: FeedsService) {}

  @Serves(listMarketFeeds)
  async list(): Promise<ResponseOf<typeof listMarketFeeds>> {
    return { items: await this.feeds.list() };
  }

  @Serves(setMarketFeed)
  set(@Input() input: InputOf<typeof setMarketFeed>): Promise<MarketFeed> {
    return this.feeds.set(input);
  }

  @Serves(removeMarketFeed)
  remove(@Input() { feedId }: InputOf<typeof removeMarketFeed>): Promise<MarketFeed> {
    return this.feeds.remove(feedId);
  }
}
