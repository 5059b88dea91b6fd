import { Injectable } from '@nestjs/common';
import { v7 as timeOrderedUuid } from 'uuid';
import { type Close, closeRequested } from '#contracts';
import { insertRows, type Sql, type Transaction } from '#database';
import { CAMPAIGN, timetableOf } from '#domain';
import { CLEARED_DEAD_LETTERS, Outbox } from '#messaging';
import { Clock } from '#service-kit';
import type { Catalog } from '../copies/catalog';
import { StatementPeriod } from './periods';

export const CLOSES_LOCK = 'closes';

/** A row of `closes`. */
export interface StoredClose extends Omit<Close, 'requestedAt' | 'credits' | 'amount' | 'tax'> {
  readonly contractId: string | null;
  readonly isFollowed: boolean;
  readonly deadlineAt: Date | null;
  readonly barrierId: string;
  readonly clearedLetters: number;
  readonly isStale: boolean;
  readonly requestedAt: Date;
}

type NewClose = Pick<StoredClose, 'programId' | 'kind' | 'periods' | 'requestedBy'> &
  Partial<Pick<StoredClose, 'contractId' | 'isFollowed' | 'deadlineAt'>>;

/** Starts closes. The caller holds `CLOSES_LOCK`. */
@Injectable()
export class Closes {
  constructor(
    private readonly clock: Clock,
    private readonly outbox: Outbox,
  ) {}

  async open(tx: Transaction, fields: NewClose): Promise<StoredClose> {
    const close: StoredClose = {
      id: timeOrderedUuid(),
      contractId: null,
      isFollowed: false,
      deadlineAt: null,
      ...fields,
      status: 'measuring',
      barrierId: await this.raiseBarrier(tx, fields.programId),
      gaps: [],
      deadLetterIds: [],
      clearedLetters: await tx.value(`SELECT ${CLEARED_DEAD_LETTERS}`),
      isStale: false,
      requestedAt: await this.clock.now(tx),
    };
    await insertRows(tx, 'closes', [close]);
    return close;
  }

  openFinal(tx: Transaction, { program, name }: StatementPeriod, requestedBy: string): Promise<StoredClose> {
    const { deadline: deadlineAt } = timetableOf(program, name);
    return this.open(tx, {
      programId: program.id,
      kind: 'final',
      periods: [name],
      isFollowed: true,
      deadlineAt,
      requestedBy,
    });
  }

  /** Asks the other services for a marker behind all that they have accepted so far, and resolves to its id. */
  async raiseBarrier(tx: Transaction, programId: string): Promise<string> {
    const [closeId, requestedAt] = [timeOrderedUuid(), (await this.clock.now(tx)).toISOString()];
    await this.outbox.add(tx, [closeRequested.of({ closeId, programId, requestedAt })]);
    return closeId;
  }
}

/** Whether it was closed here, or ended under the old system. */
export async function isCampaignOver(sql: Sql, catalog: Catalog, programId: string): Promise<boolean> {
  const campaign = await StatementPeriod.load(sql, catalog, programId, CAMPAIGN);
  return campaign.isBeforeCutOver || (await findFinalClose(sql, campaign))?.status === 'closed';
}

export function findFinalClose(sql: Sql, { key }: StatementPeriod): Promise<StoredClose | undefined> {
  return sql.row(`SELECT * FROM closes WHERE program_id = $1 AND periods = ARRAY[$2] AND kind = 'final'`, key);
}
