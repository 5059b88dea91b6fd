import { createHash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { request } from 'undici';
import { Database } from '#database';
import { addDays, dateOf, describeFault, fiscalYearOf, InputError } from '#domain';
import { fill, type Phrase } from '#i18n';
import { causeOf } from '#runtime';
import { Clock, Worker } from '#service-kit';
import { phrase } from '../phrases';
import type { StoredFeed } from './feed.entity';
import { FeedsStore } from './feeds.store';
import { LoadingService, readMarketFile } from './loading.service';

const TIMEOUT_MS = 30_000;
/** A year of JEPX's prices has 2.3 MB. */
const MOST_MEGABYTES = 30;

/** Fetches market data from the addresses that an admin has allowed. */
@Injectable()
export class Polling extends Worker {
  readonly name = 'fetching market data';
  private fetching = 0;

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly loading: LoadingService,
    private readonly feeds: FeedsStore,
  ) {
    super();
  }

  async hasWork(): Promise<boolean> {
    return this.fetching > 0 || this.feeds.hasDue(this.database, await this.clock.now());
  }

  async work(): Promise<boolean> {
    this.fetching += 1;
    try {
      const now = await this.clock.now();
      const feed = await this.feeds.takeDue(this.database, now);
      if (feed === undefined) return false;
      const failure = await this.poll(feed, now).then(() => null, whyNotLoaded);
      const failuresInARow = failure === null ? 0 : (feed.lastPoll?.failuresInARow ?? 0) + 1;
      await this.feeds.notePoll(this.database, feed, { lastPoll: { at: now.toISOString(), failure, failuresInARow } });
      return true;
    } finally {
      this.fetching -= 1;
    }
  }

  private async poll(feed: StoredFeed, now: Date): Promise<void> {
    const bytes = await fetchFile(feed, addDays(dateOf(now), 1));
    if (createHash('sha256').update(bytes).digest('hex') === feed.lastSha256) return;
    const file = await readMarketFile([bytes], feed.area ?? undefined);
    await this.loading.load(file, { fileName: null, feedId: feed.id, by: 'the clock' });
    await this.feeds.notePoll(this.database, feed, { lastSha256: file.sha256, freshAt: now });
  }
}

/** Follows no redirect, since only this address was allowed. */
async function fetchFile({ url, referer }: StoredFeed, date: string): Promise<Buffer> {
  const [yyyy = '', mm = '', dd = ''] = date.split('-');
  const { statusCode: status, body } = await request(fill(url, { yyyy, mm, dd, fiscalYear: fiscalYearOf(date) }).en, {
    headers: { 'user-agent': 'Setsuden', referer: referer ?? undefined },
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  if (status !== 200) {
    await body.dump();
    throw new InputError(phrase('feed-refused', { status }));
  }
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of body as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > MOST_MEGABYTES * 1e6) throw new InputError(phrase('feed-too-large', { most: MOST_MEGABYTES }));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function whyNotLoaded(error: unknown): Phrase {
  return error instanceof InputError
    ? { ...error.reason, ...describeFault(error) }
    : phrase('feed-not-reached', { cause: causeOf(error) });
}
