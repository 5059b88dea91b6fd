import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import type { BillRun, endBillRun, InputOf, listUnbilledCredits, Page } from '#contracts';
import type { Sql, Transaction } from '#database';
import type { IsoDate } from '#domain';
import { factInSql } from '../copies/contracts.store';
import { CREDITS_WITH_BALANCES, isPayableOn } from '../ledger/credits.store';
import { pageOfRows } from '../shared/pages.store';
import { billRunEntity } from './bill-run.entity';

export type RunInput = InputOf<typeof endBillRun>['body'];

type BillTotals = Pick<BillRun, 'bills' | 'discountedBills' | 'discount'>;

@Injectable()
export class BillRunsStore {
  async add(tx: Transaction, summary: BillRun): Promise<void> {
    await tx.entities.insert(billRunEntity, { id: summary.id, summary });
  }

  async find(sql: Sql, id: string): Promise<BillRun | undefined> {
    return (await sql.entities.findOneBy(billRunEntity, { id }))?.summary;
  }

  async endedAmong(sql: Sql, ids: readonly string[]): Promise<Set<string>> {
    const runs = await sql.entities.find(billRunEntity, { select: { id: true }, where: { id: In([...new Set(ids)]) } });
    return new Set(runs.map(({ id }) => id));
  }

  async addUpBills(sql: Sql, runId: string): Promise<BillTotals & Pick<BillRun, 'programs'>> {
    const ofRun = `run_id = $1 AND status = 'committed'`;
    const totals = await sql.one<BillTotals>(
      `SELECT count(*) AS bills, count(*) FILTER (WHERE answer->>'discount' <> '0') AS discounted_bills,
         coalesce(sum((answer->>'discount')::numeric), 0) AS discount FROM bills WHERE ${ofRun}`,
      [runId],
    );
    const programs = await sql.rows<BillRun['programs'][number]>(
      `SELECT "programId" AS program_id, sum(discount) AS discount, sum(tax) AS tax
       FROM bills, jsonb_to_recordset(answer->'lines') AS line ("programId" text, discount numeric, tax numeric)
       WHERE ${ofRun} GROUP BY 1 ORDER BY 1`,
      [runId],
    );
    return { ...totals, programs };
  }

  /** Notes the due credits that have met no bill of the run's month. */
  recordUnbilled(tx: Transaction, { id, month, meteringDays }: RunInput, today: IsoDate): Promise<BillRun['unbilled']> {
    return tx.one(
      `WITH recorded AS (
         INSERT INTO unbilled_credits SELECT $1, c.position, b.first_bill_month, b.open FROM ${CREDITS_WITH_BALANCES}
         WHERE b.way = 'bill' AND b.first_bill_month <= $2 AND ${isPayableOn('$3')}
           AND NOT EXISTS (SELECT FROM bills WHERE contract_id = c.contract_id AND status = 'committed' AND facts->>'month' >= $2)
           AND ($4::int[] IS NULL OR coalesce(${factInSql('c.contract_id', '$3', 'meteringDay')}::int = ANY($4), true))
         RETURNING open)
       SELECT count(*) AS credits, coalesce(sum(open), 0) AS total FROM recorded`,
      [id, month, today, meteringDays],
    );
  }

  listUnbilled(sql: Sql, input: InputOf<typeof listUnbilledCredits>): Promise<Page<object>> {
    const query =
      'SELECT c.*, c.id AS credit_id, u.* FROM unbilled_credits u JOIN credits c ON c.position = u.credit_position';
    return pageOfRows(sql, query, input, { runId: input.runId });
  }
}
