import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { customerErased, type DataOf } from '#contracts';
import { Transaction } from '#database';
import { dateOf, spanCovers } from '#domain';
import { Follows } from '#messaging';
import { CREATED_ON } from '../notices/notice';
import { dropWaiting } from '../notices/waiting-notices';

/** A member's addresses go with the membership that comes ahead of this. */
@Controller()
export class ErasureFollower {
  @Follows(customerErased)
  async erase(@Payload() erasures: DataOf<typeof customerErased>[], @Ctx() tx: Transaction): Promise<void> {
    for (const { contractId, startsOn, endsOn } of erasures.flatMap(({ holding }) => holding ?? [])) {
      await dropWaiting(
        tx,
        ['strpos(notices::text, $1) > 0', JSON.stringify(contractId)],
        (notice, createdAt) => notice.contractId === contractId && spanCovers({ startsOn, endsOn }, dateOf(createdAt)),
      );
      const notices = await tx.rows<{ number: number }>(
        `WITH erased AS (DELETE FROM notices n WHERE contract_id = $1 AND daterange($2, $3) @> ${CREATED_ON} RETURNING *),
           answers AS (DELETE FROM wordings WHERE id IN (SELECT wording_id FROM erased WHERE kind = 'objection'))
         SELECT number FROM erased`,
        [contractId, startsOn, endsOn],
      );
      await tx.run('DELETE FROM deliveries WHERE notice_number = ANY($1)', [notices.map(({ number }) => number)]);
      // Until a succession was reported, the successor's notices went to the old addresses.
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
}
