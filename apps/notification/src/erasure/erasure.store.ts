import { Injectable } from '@nestjs/common';
import type { Transaction } from '#database';
import { CREATED_ON } from '../notices/notice-sql';
import type { Holding } from '../notices/waiting-notice.store';

@Injectable()
export class ErasureStore {
  /** With their deliveries, and the wordings that speak of this person alone. */
  async eraseNotices(tx: Transaction, { contractId, startsOn, endsOn }: Holding): Promise<void> {
    const notices = await tx.rows<{ number: number }>(
      `WITH erased AS (DELETE FROM notices n WHERE contract_id = $1 AND daterange($2, $3) @> ${CREATED_ON} RETURNING *),
         answers AS (DELETE FROM wordings WHERE id IN (SELECT wording_id FROM erased WHERE kind = 'objection'))
       SELECT number FROM erased`,
      [contractId, startsOn, endsOn],
    );
    await tx.run('DELETE FROM deliveries WHERE notice_number = ANY($1)', [notices.map(({ number }) => number)]);
  }

  /** Until a succession was reported, the successor's notices went to the old addresses. */
  async eraseFormerAddresses(tx: Transaction, contractId: string): Promise<void> {
    await tx.run(`UPDATE notices SET details = details - 'contact' WHERE contract_id = $1 AND details ? 'contact'`, [
      contractId,
    ]);
    await tx.run(
      `DELETE FROM deliveries d USING notices n WHERE n.contract_id = $1 AND d.notice_number = n.number AND d.channel = 'email'
         AND NOT EXISTS (SELECT FROM members m WHERE (m.program_id, m.contract_id) = (n.program_id, n.contract_id)
                         AND m.lower_emails @> ARRAY[lower(d.recipient)])`,
      [contractId],
    );
  }
}
