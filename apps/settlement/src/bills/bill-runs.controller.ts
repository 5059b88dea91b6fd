import { Controller } from '@nestjs/common';
import { type BillRun, endBillRun, type InputOf, listUnbilledCredits, type ResponseOf, topics } from '#contracts';
import { Database, insertRows, type Transaction } from '#database';
import { dateOf, type IsoDate } from '#domain';
import { Bus } from '#messaging';
import { waitUntil } from '#runtime';
import { catchUpOn, Clock, found, Input, Problem, refuseIfDifferent, Serves } from '#service-kit';
import { factInSql } from '../copies/contracts';
import { Copies } from '../copies/copies';
import { CREDITS_WITH_BALANCES, isPayableOn } from '../ledger/balances';
import { LEDGER_LOCK } from '../ledger/ledger';
import { pageByPosition } from '../positions';

const PATIENCE_MS = 20_000;

type RunInput = InputOf<typeof endBillRun>['body'];

@Controller()
export class BillRunsController {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly clock: Clock,
    private readonly copies: Copies,
  ) {}

  @Serves(endBillRun)
  async end(@Input() { body }: InputOf<typeof endBillRun>): Promise<BillRun> {
    await this.awaitPublishedBills();
    return this.copies.whenFresh(async (tx) => {
      await tx.lock(LEDGER_LOCK);
      const earlier = await tx.row<{ summary: BillRun }>('SELECT summary FROM bill_runs WHERE id = $1', [body.id]);
      if (earlier !== undefined) {
        refuseIfDifferent<RunInput>(earlier.summary, body, `run ${body.id}`);
        return earlier.summary;
      }

      const now = await this.clock.now(tx);
      const summary = {
        ...body,
        endedAt: now.toISOString(),
        ...(await addUpBills(tx, body.id)),
        unbilled: await recordUnbilled(tx, body, dateOf(now)),
      };
      await insertRows(tx, 'bill_runs', [{ id: body.id, summary }]);
      return summary;
    });
  }

  @Serves(listUnbilledCredits)
  async listUnbilled(
    @Input() input: InputOf<typeof listUnbilledCredits>,
  ): Promise<ResponseOf<typeof listUnbilledCredits>> {
    const { runId } = input;
    found(await this.database.row('SELECT FROM bill_runs WHERE id = $1', [runId]), `ended bill run ${runId}`);
    return pageByPosition(this.database, listUnbilledCredits, input, {
      query:
        'SELECT c.*, c.id AS credit_id, u.* FROM unbilled_credits u JOIN credits c ON c.position = u.credit_position',
      where: { runId },
    });
  }

  private async awaitPublishedBills(): Promise<void> {
    const { database } = this;
    await catchUpOn(this.bus, [topics.bills]);
    const last = await database.value<number | null>('SELECT max(position) FROM received_bills');
    const isAnswered = async (): Promise<boolean> =>
      !(await database.exists('SELECT FROM received_bills WHERE position <= $1', [last]));
    if (!(await waitUntil(isAnswered, AbortSignal.timeout(PATIENCE_MS)))) {
      throw new Problem('unavailable', `bills from ${topics.bills.name} are still being answered; try again`);
    }
  }
}

async function addUpBills(
  tx: Transaction,
  runId: string,
): Promise<Pick<BillRun, 'bills' | 'discountedBills' | 'discount' | 'programs'>> {
  const ofRun = `run_id = $1 AND status = 'committed'`;
  const totals = await tx.one<Pick<BillRun, 'bills' | 'discountedBills' | 'discount'>>(
    `SELECT count(*) AS bills, count(*) FILTER (WHERE answer->>'discount' <> '0') AS discounted_bills,
       coalesce(sum((answer->>'discount')::numeric), 0) AS discount FROM bills WHERE ${ofRun}`,
    [runId],
  );
  const programs = await tx.rows<BillRun['programs'][number]>(
    `SELECT "programId" AS program_id, sum(discount) AS discount, sum(tax) AS tax
     FROM bills, jsonb_to_recordset(answer->'lines') AS line ("programId" text, discount numeric, tax numeric)
     WHERE ${ofRun} GROUP BY 1 ORDER BY 1`,
    [runId],
  );
  return { ...totals, programs };
}

function recordUnbilled(
  tx: Transaction,
  { id, month, meteringDays }: RunInput,
  today: IsoDate,
): Promise<BillRun['unbilled']> {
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
