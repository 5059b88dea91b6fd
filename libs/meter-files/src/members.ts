import { assertSupplyPoint, type Day, InputError, parseDay } from '#domain';
import { filled, parseBoolean, readWholeTable, unlessEmpty } from './table';
import type { Bytes } from './text';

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
  readonly line: number;
}

/** Reads `contract_id,customer_id,supply_point,supply_start,supply_end,member_start,member_end,exporting`. */
export function readMembers(bytes: Bytes): Promise<ListedMember[]> {
  return readWholeTable(bytes, (header) => {
    const contractId = header.column('contract_id', filled);
    const customerId = header.column('customer_id', filled);
    const supplyPoint = header.column('supply_point', (cell) => {
      assertSupplyPoint(cell);
      return cell;
    });
    const supplyStart = header.column('supply_start', parseDay);
    const supplyEnd = header.column('supply_end', unlessEmpty(parseDay));
    const memberStart = header.column('member_start', unlessEmpty(parseDay));
    const memberEnd = header.column('member_end', unlessEmpty(parseDay));
    const exporting = header.column('exporting', unlessEmpty(parseBoolean));

    return (row) =>
      inOrder({
        contractId: contractId(row),
        customerId: customerId(row),
        supplyPoint: supplyPoint(row),
        supplyStart: supplyStart(row),
        supplyEnd: supplyEnd(row),
        memberStart: memberStart(row) ?? supplyStart(row),
        memberEnd: memberEnd(row),
        isExporting: exporting(row) ?? false,
        line: row.line,
      });
  });
}

function inOrder(member: ListedMember): ListedMember {
  const { supplyStart, supplyEnd = Infinity, memberStart, memberEnd = Infinity } = member;
  const reason = 'must be after the start: it is the first day without';
  if (supplyEnd <= supplyStart) throw new InputError(reason, 'column supply_end');
  if (memberEnd <= memberStart) throw new InputError(reason, 'column member_end');
  return member;
}
