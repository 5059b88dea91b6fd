import type { ContractCore, importMembers, InputOf } from '#contracts';
import { type Day, formatDay, groupBy, InputError, quote, spansOverlap } from '#domain';
import { type FileOptions, type ListedMember, readMembers } from '#meter-files';
import { readListFile } from '../files/inspect-file';
import type { Terminal } from '../output/terminal';
import { phrase } from './phrases';

type ImportedMember = InputOf<typeof importMembers>['body']['members'][number];

export function readMembersFile(terminal: Terminal, path: string, options: FileOptions): Promise<ListedMember[]> {
  return readListFile(terminal, path, options, async (bytes, inspection) => {
    const members = await readMembers(bytes, inspection);
    assertConsistent(members);
    return members;
  });
}

export function toImportedMember(member: ListedMember): ImportedMember {
  return { contract: toContract(member), startsOn: formatDay(member.memberStart), endsOn: toEnd(member.memberEnd) };
}

function toContract({ contractId, customerId, supplyPoint, isExporting, ...days }: ListedMember): ContractCore {
  const span = { startsOn: formatDay(days.supplyStart), endsOn: toEnd(days.supplyEnd) };
  return { id: contractId, customerId, supplyPoint, ...span, isExporting };
}

function toEnd(day: Day | undefined): string | null {
  return day === undefined ? null : formatDay(day);
}

/** The platform checks the same, but its dry run sees one request's rows at a time. */
function assertConsistent(members: readonly ListedMember[]): void {
  for (const [id, [first, second]] of groupBy(members, ({ contractId }) => contractId)) {
    if (second) {
      throw new InputError(phrase('contract-listed-twice', { first: first.place, id: quote(id) }), second.place);
    }
  }
  for (const [supplyPoint, ofSite] of groupBy(members, (member) => member.supplyPoint)) {
    for (const [index, member] of ofSite.entries()) {
      const other = ofSite.slice(0, index).find((each) => spansOverlap(toContract(each), toContract(member)));
      if (other === undefined) continue;
      throw new InputError(phrase('listed-contracts-overlap', { other: other.place, supplyPoint }), member.place);
    }
  }
}
