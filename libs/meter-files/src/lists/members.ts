import { assertSupplyPoint, type Day, InputError, type Place } from '#domain';
import { Dates } from '../cells/dates';
import { parseSite, SITE_COLUMNS } from '../cells/sites';
import { parseBoolean, parseId, unlessEmpty } from '../cells/text';
import type { Bytes } from '../files/streams';
import type { Inspection } from '../inspection';
import { CONTRACT_ID_COLUMNS, CUSTOMER_ID_COLUMNS, type NamedColumns, readList } from './named-columns';
import { phrase } from './phrases';

/** A supply contract and its time in a program. An end is the first day without it. */
export interface ListedMember {
  readonly contractId: string;
  readonly customerId: string;
  readonly supplyPoint: string;
  readonly supplyStart: Day;
  readonly supplyEnd: Day | undefined;
  readonly memberStart: Day;
  readonly memberEnd: Day | undefined;
  readonly isExporting: boolean;
  readonly place: Place;
}

const COLUMNS = {
  contractId: CONTRACT_ID_COLUMNS,
  customerId: CUSTOMER_ID_COLUMNS,
  supplyPoint: SITE_COLUMNS,
  supplyStart: ['supply_start', '供給開始日'],
  supplyEnd: ['supply_end', '供給廃止日', '廃止日'],
  memberStart: ['member_start', '参加開始日'],
  memberEnd: ['member_end', '脱退日'],
  exporting: ['exporting', '逆潮流'],
} as const;
const DATES = ['supplyStart', 'supplyEnd', 'memberStart', 'memberEnd'] as const;

/** Reads `contract_id,customer_id,supply_point,supply_start,supply_end,member_start,member_end,exporting`. */
export function readMembers(bytes: Bytes, inspection: Inspection): Promise<ListedMember[]> {
  return readList(bytes, inspection, COLUMNS, 'members', (columns) => {
    const contractId = columns.cell('contractId', parseId);
    const customerId = columns.cell('customerId', parseId);
    const supplyPoint = columns.cell('supplyPoint', (cell) => {
      const site = parseSite(cell);
      assertSupplyPoint(site);
      return site;
    });
    const { parse } = new Dates(
      columns.table,
      DATES.map((field) => columns.indexOf(field)),
    );
    const supplyStart = columns.cell('supplyStart', parse);
    const supplyEnd = columns.cell('supplyEnd', unlessEmpty(parse));
    const memberStart = columns.cell('memberStart', unlessEmpty(parse));
    const memberEnd = columns.cell('memberEnd', unlessEmpty(parse));
    const exporting = columns.cell('exporting', unlessEmpty(parseBoolean));

    return (row) =>
      inOrder(columns, {
        contractId: contractId(row),
        customerId: customerId(row),
        supplyPoint: supplyPoint(row),
        supplyStart: supplyStart(row),
        supplyEnd: supplyEnd(row),
        memberStart: memberStart(row) ?? supplyStart(row),
        memberEnd: memberEnd(row),
        isExporting: exporting(row) ?? false,
        place: inspection.placeOf(row.line),
      });
  });
}

function inOrder(columns: NamedColumns<keyof typeof COLUMNS>, member: ListedMember): ListedMember {
  const { supplyStart, supplyEnd = Infinity, memberStart, memberEnd = Infinity } = member;
  if (supplyEnd <= supplyStart) throw new InputError(phrase('end-not-after-start'), columns.placeOf('supplyEnd'));
  if (memberEnd <= memberStart) throw new InputError(phrase('end-not-after-start'), columns.placeOf('memberEnd'));
  return member;
}
