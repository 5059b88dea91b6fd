import { Injectable } from '@nestjs/common';
import type { Transaction } from '#database';
import { review } from '#domain';
import { Outbox } from '#messaging';
import { Clock } from '#service-kit';
import { Catalog } from '../copies/catalog';
import type { Books } from './contract-book';
import { loadBooks } from './load-books';
import { saveBooks } from './save-books';

/** One writer at a time. Whoever needs the closes' lock too takes that first. */
export const LEDGER_LOCK = 'ledger';

export const CONTRACTS_PER_STEP = 2000;

/** The only way into contracts' ledgers. */
@Injectable()
export class Ledger {
  constructor(
    private readonly clock: Clock,
    private readonly outbox: Outbox,
  ) {}

  /** What is done to these is not stored. */
  async open(tx: Transaction, contractIds: Iterable<string>): Promise<Books> {
    await tx.lock(LEDGER_LOCK);
    return loadBooks(tx, await Catalog.load(tx), contractIds, await this.clock.today(tx));
  }

  /** Stores and announces what `work` does, and all that follows from it. */
  async edit<Result>(
    tx: Transaction,
    contractIds: Iterable<string>,
    work: (books: Books) => Result | Promise<Result>,
  ): Promise<Result> {
    const books = await this.open(tx, contractIds);
    const result = await work(books);
    for (const book of books.all) review(book);
    await this.outbox.add(tx, await saveBooks(tx, books.all, await this.clock.now(tx)));
    return result;
  }

  review(tx: Transaction, contractIds: Iterable<string>): Promise<void> {
    return this.edit(tx, contractIds, () => undefined);
  }
}
