import { Controller, type StreamableFile } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { awardsListed, type DataOf, exportOfficeList, type InputOf, topics } from '#contracts';
import { Database, insertRows, Transaction } from '#database';
import { type Column, writeExcelCsv } from '#finance-files';
import { Bus, Follows } from '#messaging';
import { catchUpOn, download, found, inPages, Input, Problem, Serves } from '#service-kit';

const COLUMNS = [
  { field: 'name', ja: '氏名', en: 'Name' },
  { field: 'address', ja: '住所', en: 'Address' },
  { field: 'phone', ja: '電話番号', en: 'Phone' },
  { field: 'customerId', ja: 'お客さま番号', en: 'Customer number' },
  { field: 'supplyPoint', ja: '供給地点特定番号', en: 'Supply point', as: 'supply-point' },
  { field: 'contractId', ja: '契約番号', en: 'Contract' },
  { field: 'amount', ja: '特典額', en: 'Amount', as: 'number' },
] as const satisfies Column[];

type Row = Record<(typeof COLUMNS)[number]['field'], string | null>;

/** Settlement says who earns a subsidy. The names and addresses are here. */
@Controller()
export class OfficeListsController {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
  ) {}

  @Follows(awardsListed)
  async keep(@Payload() parts: DataOf<typeof awardsListed>[], @Ctx() tx: Transaction): Promise<void> {
    for (const { programId, listId, consent, count, awards } of parts) {
      await insertRows(tx, 'office_lists', [{ programId, listId, consent, count }], 'ON CONFLICT DO NOTHING');
      const rows = awards.map((award) => ({ programId, listId, ...award }));
      await insertRows(tx, 'office_list_rows', rows, 'ON CONFLICT DO NOTHING');
    }
  }

  @Serves(exportOfficeList)
  async export(@Input() { programId, listId, language }: InputOf<typeof exportOfficeList>): Promise<StreamableFile> {
    await catchUpOn(this.bus, [topics.bonuses]);
    const list = await this.database.row<{ consent: string; isWhole: boolean }>(
      `SELECT consent, count = (SELECT count(*) FROM office_list_rows WHERE program_id = $1 AND list_id = $2) AS is_whole
       FROM office_lists WHERE program_id = $1 AND list_id = $2`,
      [programId, listId],
    );
    const { consent, isWhole } = found(list, `drawn list ${listId} of a subsidy in program ${programId}`);
    if (!isWhole) throw new Problem('unavailable', `list ${listId} is still arriving; try again`);

    const pages = inPages<Row>((last, limit) =>
      this.database.rows(
        `SELECT c.name, c.address, c.phone, r.customer_id, m.supply_point, r.contract_id, r.amount
         FROM office_list_rows r JOIN memberships m USING (program_id, contract_id) LEFT JOIN customers c ON c.id = r.customer_id
         WHERE program_id = $1 AND list_id = $2 AND contract_id > $3 AND m.standing->'consents' ? $4
         ORDER BY contract_id LIMIT $5`,
        [programId, listId, last?.contractId ?? '', consent, limit],
      ),
    );
    return download(`${programId}-${listId}.csv`, writeExcelCsv(COLUMNS, language, pages));
  }
}
