import { Controller, type StreamableFile } from '@nestjs/common';
import { exportOfficeList, type InputOf } from '#contracts';
import { type Column, writeExcelCsv } from '#finance-files';
import { download, Input, Serves } from '#service-kit';
import { OfficeListsService } from './office-lists.service';

const COLUMNS = [
  { field: 'name', ja: '氏名', en: 'Name' },
  { field: 'address', ja: '住所', en: 'Address' },
  { field: 'phone', ja: '電話番号', en: 'Phone' },
  { field: 'customerId', ja: 'お客さま番号', en: 'Customer number' },
  { field: 'supplyPoint', ja: '供給地点特定番号', en: 'Supply point', as: 'supply-point' },
  { field: 'contractId', ja: '契約番号', en: 'Contract' },
  { field: 'amount', ja: '特典額', en: 'Amount', as: 'number' },
] as const satisfies Column[];

@Controller()
export class OfficeListsController {
  constructor(private readonly lists: OfficeListsService) {}

  @Serves(exportOfficeList)
  async export(@Input() { programId, listId, language }: InputOf<typeof exportOfficeList>): Promise<StreamableFile> {
    const pages = await this.lists.recipientsOf(programId, listId);
    return download(`${programId}-${listId}.csv`, writeExcelCsv(COLUMNS, language, pages));
  }
}
