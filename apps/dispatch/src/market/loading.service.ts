import { createHash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import {
  historyLine,
  type InputOf,
  type MarketContents,
  type MarketLoad,
  whoAndWhen,
  type withdrawMarketLoad,
} from '#contracts';
import { Database, type Sql } from '#database';
import { ConflictError, formatMinute, type MarketDay } from '#domain';
import type { Phrase } from '#i18n';
import { Inspection, type MarketFile, readMarket } from '#meter-files';
import { Clock, found } from '#service-kit';
import { phrase } from '../phrases';
import { TriggersStore } from '../triggers/triggers.store';
import { compareWith, describeSeries } from './contents';
import { MarketStore, type Receipt } from './market.store';

export interface ReadFile extends MarketFile {
  readonly sha256: string;
  readonly warnings: readonly Phrase[];
}

export async function readMarketFile(
  bytes: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  area?: string,
): Promise<ReadFile> {
  const [hash, inspection] = [createHash('sha256'), new Inspection()];
  async function* hashed(): AsyncGenerator<Uint8Array> {
    for await (const chunk of bytes) {
      hash.update(chunk);
      yield chunk;
    }
  }
  const file = await readMarket(hashed(), inspection, area);
  return { ...file, sha256: hash.digest('hex'), warnings: inspection.warnings };
}

@Injectable()
export class LoadingService {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly triggers: TriggersStore,
    private readonly store: MarketStore,
  ) {}

  async try(file: ReadFile): Promise<MarketContents> {
    return (await this.examine(this.database, file, await this.clock.now())).contents;
  }

  load(file: ReadFile, source: Pick<Receipt, 'fileName' | 'feedId' | 'by'>): Promise<MarketLoad> {
    return this.database.transaction(async (tx) => {
      await this.store.lock(tx);
      const now = await this.clock.now(tx);
      const { contents, days } = await this.examine(tx, file, now);
      const load = await this.store.add(
        tx,
        { ...contents, ...source, sha256: file.sha256, receivedAt: now.toISOString() },
        days,
      );
      await this.triggers.tryAgain(tx, now);
      return load;
    });
  }

  withdraw({ loadId, body }: InputOf<typeof withdrawMarketLoad>, by: string): Promise<MarketLoad> {
    return this.database.transaction(async (tx) => {
      await this.store.lock(tx);
      const { withdrawal } = found(await this.store.find(tx, loadId), phrase('market-load-not-found', { loadId }));
      if (withdrawal !== null) throw new ConflictError(phrase('market-load-already-withdrawn', whoAndWhen(withdrawal)));
      return this.store.withdraw(
        tx,
        loadId,
        await this.clock.record(tx, { by, ...historyLine('withdraw', body.reason) }),
      );
    });
  }

  private async examine(
    sql: Sql,
    file: ReadFile,
    now: Date,
  ): Promise<{ contents: MarketContents; days: readonly MarketDay[] }> {
    const publishedAt = file.publishedAt ?? now;
    const held = await this.store.read(
      sql,
      file.days.map(({ day }) => day),
    );
    const { differing, ...counts } = compareWith(held, file.days, publishedAt);
    const early = publishedAt > now ? [phrase('market-file-from-the-future', { at: formatMinute(publishedAt) })] : [];
    return {
      contents: {
        publishedAt: publishedAt.toISOString(),
        series: describeSeries(file.days),
        ...counts,
        warnings: [...file.warnings, ...early],
      },
      // A year's prices come again each day with one day more. A stamp is news even where the values are not.
      days: file.publishedAt === null && !file.days.some(({ series }) => series === 'reserve') ? differing : file.days,
    };
  }
}
