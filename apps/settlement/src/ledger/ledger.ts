import { Injectable } from '@nestjs/common';
import type { Sql, Transaction } from '#database';
import { review } from '#domain';
import { Outbox } from '#messaging';
import { Clock } from '#service-kit';
import type { Catalog } from '../copies/catalog';
import { CatalogStore } from '../copies/catalog.store';
import { ContractsStore } from '../copies/contracts.store';
import { tellMembers } from '../shared/notices';
import { changesIn } from './book-changes';
import { toBook } from './book-rows';
import { BooksStore } from './books.store';
import { Books } from './contract-book';
import { Joinings } from './joinings';
import { LedgerNotices } from './ledger-notices';

/**
 * One writer at a time, except that those who post rewards share it and each lock some sites. Whoever needs the closes'
 * lock too takes that first.
 */
export const LEDGER_LOCK = 'ledger';

export const CONTRACTS_PER_STEP = 2000;

/** The only way into contracts' ledgers. */
@Injectable()
export class Ledger {
  constructor(
    private readonly clock: Clock,
    private readonly outbox: Outbox,
    private readonly catalogs: CatalogStore,
    private readonly contracts: ContractsStore,
    private readonly books: BooksStore,
    private readonly notices: LedgerNotices,
    private readonly joinings: Joinings,
  ) {}

  /** Without the lock, so only for figures that move no money. */
  async read(sql: Sql, catalog: Catalog, contractIds: Iterable<string>): Promise<Books> {
    const books = await this.load(sql, catalog, contractIds);
    await this.joinings.mark(sql, catalog, books.all);
    return books;
  }

  /** What is done to these is not stored. It takes several queries, so `tx` is a snapshot or holds the lock. */
  async open(tx: Transaction, contractIds: Iterable<string>): Promise<Books> {
    return this.read(tx, await this.catalogs.load(tx), contractIds);
  }

  /** Stores and announces what `work` does, and all that follows from it. */
  async edit<Result>(
    tx: Transaction,
    contractIds: Iterable<string>,
    work: (books: Books) => Result | Promise<Result>,
  ): Promise<Result> {
    await tx.lock(LEDGER_LOCK);
    return this.editLocked(tx, contractIds, work);
  }

  /** The same, for one who already keeps other writers from these ledgers. */
  async editLocked<Result>(
    tx: Transaction,
    contractIds: Iterable<string>,
    work: (books: Books) => Result | Promise<Result>,
  ): Promise<Result> {
    const catalog = await this.catalogs.load(tx);
    const books = await this.load(tx, catalog, contractIds);
    // Those who post rewards work side by side, and a customer's sites lie in many shards.
    await this.joinings.mark(tx, catalog, books.all, () => tx.lock('bonuses for joining'));
    const result = await work(books);
    for (const book of books.all) review(book);
    const changes = changesIn(books.all, catalog, await this.clock.now(tx));
    await this.books.save(tx, changes);
    await this.outbox.add(tx, [...changes.messages, ...tellMembers(await this.notices.collect(tx, books.all))]);
    return result;
  }

  review(tx: Transaction, contractIds: Iterable<string>): Promise<void> {
    return this.edit(tx, contractIds, () => undefined);
  }

  private async load(sql: Sql, catalog: Catalog, contractIds: Iterable<string>): Promise<Books> {
    const today = await this.clock.today(sql);
    const contracts = await this.contracts.load(sql, contractIds);
    const rowsOf = await this.books.load(sql, [...contracts.keys()]);
    return new Books(
      new Map([...contracts].map(([id, contract]) => [id, toBook(contract, rowsOf(id), catalog, today)])),
    );
  }
}
