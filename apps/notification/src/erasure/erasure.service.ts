import { Injectable } from '@nestjs/common';
import type { Transaction } from '#database';
import { addDays, dateOf, spanCovers } from '#domain';
import { loadEvents } from '#service-kit';
import { daysOf, type EventLookup } from '../addressees/addressing';
import type { DatedNotice } from '../notices/notice';
import { WaitingNoticeStore } from '../notices/waiting-notice.store';
import { ChoiceStore } from '../reach/choice.store';
import { ErasureStore, type Holding } from './erasure.store';

/** Takes a customer's own notices, and none of a predecessor's or a successor's. */
@Injectable()
export class ErasureService {
  constructor(
    private readonly waiting: WaitingNoticeStore,
    private readonly erasures: ErasureStore,
    private readonly choices: ChoiceStore,
  ) {}

  /** They can have notices of a contract that they never held, where their succession was retracted. */
  async erase(tx: Transaction, customerId: string, holding: Holding | null): Promise<void> {
    await this.waiting.dropNaming(tx, customerId, (notices) =>
      notices.filter((each) => each.customerId === customerId),
    );
    await this.erasures.eraseAddressedTo(tx, customerId);
    await this.choices.forget(tx, customerId);
    if (holding === null) return;

    await this.waiting.dropNaming(tx, holding.contractId, async (notices) => {
      const unaddressed = notices.filter((each) => each.contractId === holding.contractId && !each.customerId);
      const eventKeys = unaddressed.flatMap(({ eventKey }) => eventKey ?? []);
      const eventOf = await loadEvents(tx, eventKeys);
      return unaddressed.filter((notice) => liesWithin(holding, notice, eventOf));
    });
    await this.erasures.eraseUnaddressed(tx, holding);
    await this.erasures.eraseFormerAddresses(tx, holding.contractId);
  }
}

/** One that is also about another's days must still reach them. */
function liesWithin(holding: Holding, notice: DatedNotice, eventOf: EventLookup): boolean {
  const days = daysOf(notice, eventOf);
  const lastDay = days?.endsOn ? addDays(days.endsOn, -1) : dateOf(notice.createdAt);
  return spanCovers(holding, days?.startsOn ?? lastDay) && spanCovers(holding, lastDay);
}
