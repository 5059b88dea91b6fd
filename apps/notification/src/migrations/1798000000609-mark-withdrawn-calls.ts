import { SqlMigration } from '#database';

export class MarkWithdrawnCalls1798000000609 extends SqlMigration {
  // Release 0.1 did not mark the calls of those who had left, who must not be reminded.
  protected readonly sql = `
    UPDATE notices n SET is_call_withdrawn = true FROM events e, members m
    WHERE e.key = n.event_key AND (m.program_id, m.contract_id) = (n.program_id, n.contract_id)
      AND n.event_revision IS NOT NULL AND m.ends_on <= e.date
  `;
}
