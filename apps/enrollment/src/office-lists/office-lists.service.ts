import { Injectable } from '@nestjs/common';
import { topics } from '#contracts';
import { Database } from '#database';
import { Bus } from '#messaging';
import { catchUpOn, found, inPages, Problem } from '#service-kit';
import { countArrivedRows, findList, pageOfRecipients, type Recipient } from './office-lists.store';
import { phrase } from './phrases';

/** Settlement says who earns a subsidy. The names and addresses are here. */
@Injectable()
export class OfficeListsService {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
  ) {}

  /** In pages, and only of a list that has arrived whole. */
  async recipientsOf(programId: string, listId: string): Promise<AsyncIterable<Recipient[]>> {
    const { database } = this;
    await catchUpOn(this.bus, [topics.bonuses]);
    const list = found(
      await findList(database, programId, listId),
      phrase('office-list-not-found', { listId, programId }),
    );
    if ((await countArrivedRows(database, list)) !== list.count) {
      throw new Problem('unavailable', phrase('office-list-still-arriving', { listId }));
    }
    return inPages<Recipient>((last, limit) => pageOfRecipients(database, list, last?.contractId ?? '', limit));
  }
}
