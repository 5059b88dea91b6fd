import type { awardsListed, DataOf } from '#contracts';
import { insertRows, type Sql, type Transaction } from '#database';
import { type OfficeList, officeListEntity } from './office-list.entity';

export type Recipient = Record<'name' | 'address' | 'phone', string | null> &
  Record<'customerId' | 'supplyPoint' | 'contractId' | 'amount', string>;

export async function writeListPart(tx: Transaction, part: DataOf<typeof awardsListed>): Promise<void> {
  const { programId, listId, consent, count, awards } = part;
  const list = { programId, listId, consent, count };
  await tx.entities.createQueryBuilder().insert().into(officeListEntity).values(list).orIgnore().execute();
  const rows = awards.map((award) => ({ programId, listId, ...award }));
  await insertRows(tx, 'office_list_rows', rows, 'ON CONFLICT DO NOTHING');
}

export function findList(sql: Sql, programId: string, listId: string): Promise<OfficeList | null> {
  return sql.entities.findOneBy(officeListEntity, { programId, listId });
}

export function countArrivedRows(sql: Sql, { programId, listId }: OfficeList): Promise<number> {
  return sql.value('SELECT count(*) FROM office_list_rows WHERE program_id = $1 AND list_id = $2', [programId, listId]);
}

/** Without those who have withdrawn the consent. */
export function pageOfRecipients(
  sql: Sql,
  { programId, listId, consent }: OfficeList,
  after: string,
  limit: number,
): Promise<Recipient[]> {
  return sql.rows(
    `SELECT c.name, c.address, c.phone, r.customer_id, m.supply_point, r.contract_id, r.amount
     FROM office_list_rows r JOIN memberships m USING (program_id, contract_id) LEFT JOIN customers c ON c.id = r.customer_id
     WHERE program_id = $1 AND list_id = $2 AND contract_id > $3 AND m.standing->'consents' ? $4
     ORDER BY contract_id LIMIT $5`,
    [programId, listId, after, consent, limit],
  );
}
