import { Injectable } from '@nestjs/common';
import type { InputOf, MarketFeed, setMarketFeed } from '#contracts';
import { Database } from '#database';
import { ConflictError } from '#domain';
import { Clock, found, refuseIfChanged } from '#service-kit';
import { phrase } from '../phrases';
import type { StoredFeed } from './feed.entity';
import { FeedsStore } from './feeds.store';

const MOST_FEEDS = 30;

@Injectable()
export class FeedsService {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly store: FeedsStore,
  ) {}

  async list(): Promise<MarketFeed[]> {
    return (await this.store.list(this.database)).map(toView);
  }

  set({ feedId: id, body: { expected, ...settings } }: InputOf<typeof setMarketFeed>): Promise<MarketFeed> {
    return this.database.transaction(async (tx) => {
      await this.store.lock(tx);
      const all = await this.store.list(tx);
      const held = all.find((feed) => feed.id === id);
      const revision = held?.revision ?? 0;
      refuseIfChanged(expected, { revision: { name: { en: "the feed's revision", ja: '設定の版' }, now: revision } });
      if (revision === 0 && all.length >= MOST_FEEDS) {
        throw new ConflictError(phrase('too-many-feeds', { most: MOST_FEEDS }));
      }
      const now = await this.clock.now(tx);
      // Saving it again must not make an old file new.
      const same = held?.url === settings.url && held.area === settings.area ? held : undefined;
      const [lastSha256, freshAt] = [same?.lastSha256 ?? null, same?.isAllowed ? same.freshAt : now];
      const feed = { id, ...settings, revision: revision + 1, lastPoll: null, nextPollAt: now, lastSha256, freshAt };
      await this.store.save(tx, feed);
      return toView(feed);
    });
  }

  remove(feedId: string): Promise<MarketFeed> {
    return this.database.transaction(async (tx) => {
      await this.store.lock(tx);
      const held = (await this.store.list(tx)).find(({ id }) => id === feedId);
      await this.store.remove(tx, feedId);
      return toView(found(held, phrase('feed-not-found', { feedId })));
    });
  }
}

function toView({ id, url, referer, area, everyMinutes, isAllowed, revision, lastPoll }: StoredFeed): MarketFeed {
  return { id, url, referer, area, everyMinutes, isAllowed, revision, lastPoll };
}
