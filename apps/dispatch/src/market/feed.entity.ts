import { EntitySchema } from 'typeorm';
import type { MarketFeed } from '#contracts';

export interface StoredFeed extends MarketFeed {
  readonly nextPollAt: Date;
  /** Of the last file that was loaded, so that the same one is not read again. */
  readonly lastSha256: string | null;
  /** When it last brought something new, or was set. */
  readonly freshAt: Date;
}

export const feedEntity = new EntitySchema<StoredFeed>({
  name: 'market_feeds',
  columns: {
    id: { type: 'text', primary: true },
    url: { type: 'text' },
    referer: { type: 'text', nullable: true },
    area: { type: 'text', nullable: true },
    everyMinutes: { type: 'int' },
    isAllowed: { type: 'boolean' },
    revision: { type: 'int' },
    lastPoll: { type: 'jsonb', nullable: true },
    nextPollAt: { type: 'timestamptz' },
    lastSha256: { type: 'text', nullable: true, name: 'last_sha256' },
    freshAt: { type: 'timestamptz' },
  },
});
