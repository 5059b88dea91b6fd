import type { ContractRecord } from '#contracts';
import type { Sql } from '#database';
import { groupBy, type IsoDate, itemAt, type Standing } from '#domain';

type MemberStanding = Pick<Standing, 'spans' | 'end' | 'consents'> & { readonly isImported: boolean };

export interface Contract extends Pick<ContractRecord, 'id' | 'supplyPoint' | 'startsOn' | 'endsOn' | 'states'> {
  /** By program. */
  readonly standings: ReadonlyMap<string, MemberStanding>;
}

/** Those that are on record. */
export async function loadContracts(sql: Sql, ids: Iterable<string>): Promise<Map<string, Contract>> {
  const parameters = [[...new Set(ids)]];
  const contracts = await sql.rows<Omit<Contract, 'standings'>>(
    'SELECT * FROM contracts WHERE id = ANY($1)',
    parameters,
  );
  const memberships = groupBy(
    await sql.rows<{ contractId: string; programId: string; standing: MemberStanding }>(
      'SELECT * FROM memberships WHERE contract_id = ANY($1)',
      parameters,
    ),
    ({ contractId }) => contractId,
  );
  return new Map(
    contracts.map((contract) => {
      const standings = new Map(memberships.get(contract.id)?.map(({ programId, standing }) => [programId, standing]));
      return [contract.id, { standings, ...contract }];
    }),
  );
}

/** `factsOn` in SQL: one fact of a contract, as text. The arguments are expressions. */
export function factInSql(contractId: string, date: string, fact: keyof Contract['states'][number]): string {
  return `(SELECT state->>'${fact}' FROM contracts, jsonb_array_elements(states) state
    WHERE contracts.id = ${contractId} AND coalesce((state->>'from')::date <= ${date}, true)
    ORDER BY state->>'from' DESC NULLS LAST LIMIT 1)`;
}

export function factsOn({ states }: Contract, date: IsoDate): Contract['states'][number] {
  return states.findLast(({ from }) => from !== null && from <= date) ?? itemAt(states, 0);
}
