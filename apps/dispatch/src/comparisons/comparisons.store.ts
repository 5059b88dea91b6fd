import { Injectable } from '@nestjs/common';
import type { ContractRecord, EventRecord, Lost } from '#contracts';
import { keepNewest, type Sql, type Transaction } from '#database';
import type { MemberMonth, StartedSpan } from '#domain';

export interface ComparedSite {
  readonly supplyPoint: string;
  readonly contractId: string;
  /** Null once the contract has turned out not to take part on the month's first day. */
  readonly memberMonth: MemberMonth | null;
  readonly revision: number;
}

export interface MemberOnFirst extends Pick<ComparedSite, 'supplyPoint' | 'contractId'> {
  readonly states: ContractRecord['states'];
  /** Of taking part, around the month's first day. Null if it does not on that one. */
  readonly days: StartedSpan | null;
}

export type Among = { readonly shard: number } | { readonly contractIds: readonly string[] };

@Injectable()
export class ComparisonsStore {
  /** The programs with monthly rewards that have yet to open this month or an earlier one. */
  listBehind(sql: Sql, month: string): Promise<{ programId: string; lastMonth: string | null }[]> {
    return sql.rows(
      `SELECT DISTINCT p.id AS program_id, month AS last_month FROM programs p LEFT JOIN compared_months ON program_id = p.id
       WHERE document->'monthlyRewards'->0 IS NOT NULL AND coalesce(month < $1, true) ORDER BY 1`,
      [month],
    );
  }

  markOpened(tx: Transaction, programId: string, month: string): Promise<void> {
    return tx.run('INSERT INTO compared_months VALUES ($1, $2) ON CONFLICT (program_id) DO UPDATE SET month = $2', [
      programId,
      month,
    ]);
  }

  nextKey(tx: Transaction): Promise<number> {
    return tx.value(`SELECT nextval(pg_get_serial_sequence('events', 'key'))::int`);
  }

  save(tx: Transaction, record: EventRecord): Promise<void> {
    return tx.run('INSERT INTO comparisons VALUES ($1, $2) ON CONFLICT (key) DO UPDATE SET record = $2', [
      record.key,
      JSON.stringify(record),
    ]);
  }

  /** Oldest first. A program has a dozen or so a year. */
  async list(
    sql: Sql,
    within: Partial<Pick<Lost, 'programId' | 'firstDate' | 'lastDate'>> = {},
  ): Promise<EventRecord[]> {
    const rows = await sql.rows<{ record: EventRecord }>(
      `SELECT record FROM comparisons WHERE coalesce(record->>'programId' = $1, true)
         AND coalesce(record->>'date' >= $2, true) AND coalesce(record->>'date' <= $3, true) ORDER BY key`,
      [within.programId, within.firstDate, within.lastDate],
    );
    return rows.map(({ record }) => record);
  }

  loadMembers(sql: Sql, programId: string, month: string, among: Among): Promise<MemberOnFirst[]> {
    const [condition, value] =
      'shard' in among ? ['m.shard = $3', among.shard] : ['m.contract_id = ANY($3)', among.contractIds];
    return sql.rows(
      `SELECT c.supply_point, c.id AS contract_id, c.states, (
         SELECT json_build_object('startsOn', lower(span), 'endsOn', upper(span)) FROM unnest(m.days) span WHERE span @> $2::date) AS days
       FROM memberships m, LATERAL (SELECT * FROM contracts WHERE id = m.contract_id OFFSET 0) c
       WHERE m.program_id = $1 AND NOT c.is_stand_in AND ${condition}`,
      [programId, `${month}-01`, value],
    );
  }

  loadSites(sql: Sql, { key }: EventRecord, supplyPoints: readonly string[]): Promise<ComparedSite[]> {
    return sql.rows(
      `SELECT s.* FROM unnest($2::text[]) AS site, LATERAL (
         SELECT supply_point, contract_id, member_month, revision FROM compared_sites
         WHERE (event_key, supply_point) = ($1, site) OFFSET 0) s`,
      [key, [...new Set(supplyPoints)]],
    );
  }

  saveSites(tx: Transaction, { key }: EventRecord, sites: readonly ComparedSite[]): Promise<void> {
    const rows = sites.map((site) => ({ eventKey: key, ...site }));
    return keepNewest(tx, 'compared_sites', ['eventKey', 'supplyPoint'], rows);
  }
}
