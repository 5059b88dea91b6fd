import { Injectable } from '@nestjs/common';
import type { Sql } from '#database';
import { dueJoiningsOf } from '#domain';
import type { Catalog } from '../copies/catalog';
import { factsOn } from '../copies/contracts';
import type { ContractBook } from './contract-book';
import { type Joiner, JoiningsStore } from './joinings.store';

/** A ledger is one contract's, so it has to be told whether the customer or the site has had a bonus for joining. */
@Injectable()
export class Joinings {
  constructor(private readonly store: JoiningsStore) {}

  /** Of several books that would earn the same one now, the first does. `beforeGiving` can keep other writers out. */
  async mark(
    sql: Sql,
    catalog: Catalog,
    books: readonly ContractBook[],
    beforeGiving?: () => Promise<void>,
  ): Promise<void> {
    if (!catalog.hasJoiningBonusBeyondContracts) return;
    const due = books.map((book) => ({ book, joiners: joinersOf(book) })).filter(({ joiners }) => joiners.length > 0);
    if (due.length === 0) return;
    const all = due.flatMap(({ joiners }) => joiners);
    let found = await this.store.findRewarded(sql, all);
    if (beforeGiving !== undefined && found.length < all.length) {
      await beforeGiving();
      found = await this.store.findRewarded(sql, all);
    }

    const rewarded = new Set(found.map(keyOf));
    for (const { book, joiners } of due) {
      book.joinedBefore = joiners.filter((joiner) => rewarded.has(keyOf(joiner)));
      for (const joiner of joiners) rewarded.add(keyOf(joiner));
    }
  }
}

function joinersOf(book: ContractBook): Joiner[] {
  return dueJoiningsOf(book).flatMap(({ programId, bonus: { oncePer: scope = 'contract' } }) => {
    if (scope === 'contract') return [];
    // As its credit will name them.
    const id = scope === 'site' ? book.contract.supplyPoint : factsOn(book.contract, book.today).customerId;
    return { programId, scope, id };
  });
}

function keyOf({ programId, scope, id }: Joiner): string {
  return `${programId} ${scope} ${id}`;
}
