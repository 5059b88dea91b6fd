import type { Sql } from '#database';
import type { Contact, DatedContact, IsoDate } from '#domain';
import type { NewNotice } from './notice';

const NOBODY: Contact = { emails: [], language: 'ja' };

/** Whom each notice goes to, in their order. Before the first contact's day, that one already holds. */
export async function loadContacts(sql: Sql, notices: readonly NewNotice[], today: IsoDate): Promise<Contact[]> {
  const ofMembers = await sql.value<(DatedContact[] | null)[] | null>(
    `SELECT json_agg((SELECT contacts FROM members WHERE (program_id, contract_id) = (program, contract)) ORDER BY place)
     FROM unnest($1::text[], $2::text[]) WITH ORDINALITY AS wanted (program, contract, place)`,
    [notices.map(({ programId }) => programId), notices.map(({ contractId }) => contractId)],
  );
  return notices.map(({ details }, index) => {
    const contacts = ofMembers?.[index];
    return details.contact ?? contacts?.findLast(({ from }) => from <= today) ?? contacts?.[0] ?? NOBODY;
  });
}
