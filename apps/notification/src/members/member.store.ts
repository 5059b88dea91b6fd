import { Injectable } from '@nestjs/common';
import type { ContractRecord, DataOf, membershipsChanged } from '#contracts';
import { keepNewest, type Sql } from '#database';
import { type Contact, type DatedContact, type IsoDate, itemAt } from '#domain';
import type { NewNotice } from '../notices/notice';

type Membership = DataOf<typeof membershipsChanged>['memberships'][number];

export interface AddressUser {
  readonly hasLeft: boolean;
  readonly hasAnotherAddress: boolean;
}

const NOBODY: Contact = { emails: [], language: 'ja' };

/** Before the first contact's day, that one already holds. */
export function contactAmong(contacts: readonly DatedContact[], today: IsoDate): Contact {
  return contacts.findLast(({ from }) => from <= today) ?? contacts[0] ?? NOBODY;
}

/** `contactAmong` in SQL: whether mail to `m`, one of the `recipients`, goes to an address on a day. */
export function hasAddressOn(address: string, day: string): string {
  return `lower(${address}) IN (SELECT lower(jsonb_array_elements_text(${emailsOn(day)})))`;
}

function emailsOn(day: string): string {
  return `coalesce(
    jsonb_path_query_array(m.contacts, '$[*] ? (@.from <= $day)', jsonb_build_object('day', ${day}::text)) -> -1, m.contacts -> 0) -> 'emails'`;
}

/** This service's copy of the memberships: whom to tell, and where. */
@Injectable()
export class MemberStore {
  keep(sql: Sql, memberships: readonly Membership[]): Promise<void> {
    const rows = memberships.map(({ programId, contractId, supplyPoint, end, contacts, consents, revision }) => ({
      programId,
      contractId,
      supplyPoint,
      endsOn: end?.on ?? null,
      contacts,
      lowerEmails: contacts.flatMap(({ emails }) => emails.map((email) => email.toLowerCase())),
      consents,
      revision,
    }));
    return keepNewest(sql, 'members', ['programId', 'contractId'], rows);
  }

  keepHolders(sql: Sql, contracts: readonly ContractRecord[]): Promise<void> {
    const rows = contracts.map(({ id, states, revision }) => {
      const { customerId } = itemAt(states, states.length - 1);
      return { id, customerId, hasChangedHands: states.some((state) => state.customerId !== customerId), revision };
    });
    return keepNewest(sql, 'contracts', ['id'], rows);
  }

  /** Those of each notice's membership, in their order. */
  contactsOf(sql: Sql, notices: readonly NewNotice[]): Promise<DatedContact[][]> {
    return sql.value(
      `SELECT json_agg(coalesce((SELECT contacts FROM members WHERE (program_id, contract_id) = (program, contract)), '[]') ORDER BY place)
       FROM unnest($1::text[], $2::text[]) WITH ORDINALITY AS wanted (program, contract, place)`,
      [notices.map(({ programId }) => programId), notices.map(({ contractId }) => contractId)],
    );
  }

  /** Those whose mail goes to the address today. */
  listUsersOf(sql: Sql, programId: string, email: string, today: IsoDate): Promise<AddressUser[]> {
    return sql.rows(
      `SELECT coalesce(ends_on <= $3::text::date, false) AS has_left, jsonb_array_length(${emailsOn('$3')}) > 1 AS has_another_address
       FROM recipients m WHERE program_id = $1 AND lower_emails @> ARRAY[lower($2)] AND ${hasAddressOn('$2', '$3')}`,
      [programId, email, today],
    );
  }

  async contractIdsWith(sql: Sql, programId: string, email: string): Promise<string[]> {
    const rows = await sql.rows<{ contractId: string }>(
      'SELECT DISTINCT contract_id FROM recipients WHERE program_id = $1 AND lower_emails @> ARRAY[lower($2)]',
      [programId, email],
    );
    return rows.map(({ contractId }) => contractId);
  }
}
