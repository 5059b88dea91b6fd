import { FileError } from '../file-error';
import type { Table } from '../tables/table';
import { type ColumnRole, ROLES } from '../understanding';
import { phrase } from './phrases';

/** A column that the sender has named, by its heading or by its number. */
export function chosenColumn(
  { header, inspection }: Table,
  option: 'siteColumn' | 'dateColumn' | 'timeColumn' | 'valueColumn',
): number | undefined {
  const name = inspection.options[option];
  if (name === undefined) return undefined;
  const exact = header.names.indexOf(name.trim());
  const byNumber = /^[1-9]\d*$/.test(name) && Number(name) <= header.names.length ? Number(name) - 1 : undefined;
  const index =
    exact >= 0 && exact === header.names.lastIndexOf(name.trim()) ? exact : (header.find([name]) ?? byNumber);
  if (index !== undefined) return index;
  throw new FileError(
    phrase('chosen-column-missing', { option: inspection.spell(option, name), columns: header.list() }),
  );
}

/** Records which column was taken for what. */
export function noteColumns(
  { header, inspection }: Table,
  taken: Partial<Record<ColumnRole, number>>,
  slots: readonly number[] = [],
): void {
  const used = ROLES.flatMap((role) => {
    const index = taken[role];
    return index === undefined ? [] : [{ role, index }];
  });
  const isIgnored = (name: string, index: number): boolean =>
    name !== '' && !slots.includes(index) && !used.some((each) => each.index === index);
  inspection.understanding.columns = used.map(({ role, index }) => ({ role, column: header.nameOf(index) }));
  inspection.understanding.ignoredColumns = header.names.filter(isIgnored).slice(0, 100);
}
