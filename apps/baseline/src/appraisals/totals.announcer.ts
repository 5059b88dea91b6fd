import { Injectable } from '@nestjs/common';
import { type Lost, type Outgoing, topics, totalsChanged } from '#contracts';
import type { Transaction } from '#database';
import { EventSums } from '#domain';
import { Announcer } from '#service-kit';
import { AppraisalsStore, type AppraisedEvent } from './appraisals.store';

/** For the program's budget, which imported history is no part of. */
export function announceTotals({ record, revision, appraisal }: AppraisedEvent): Outgoing[] {
  const { programId, key: eventKey, isImported } = record;
  const sums = new EventSums(appraisal.sums);
  const [sites, kwh] = [sums.knownSites, sums.energy('quantity').toKwh()];
  return isImported ? [] : [totalsChanged.of({ programId, eventKey, revision, sites, kwh })];
}

@Injectable()
export class TotalsAnnouncer extends Announcer {
  readonly topic = topics.eventTotals;
  readonly tableOfSites = null;

  constructor(private readonly appraisals: AppraisalsStore) {
    super();
  }

  async announce(tx: Transaction, { programId }: Lost): Promise<Outgoing[]> {
    return (await this.appraisals.list(tx, programId)).flatMap(announceTotals);
  }
}
