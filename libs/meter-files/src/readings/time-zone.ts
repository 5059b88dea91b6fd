import { quote } from '#domain';
import { plain } from '../cells/text';
import { offsetOf } from '../cells/times';
import { FileError } from '../inspection';
import type { Table } from '../tables/table';

export const JAPAN_OFFSET_MINUTES = 9 * 60;

const UTC = /(?<![a-z])(?:utc|gmt)(?: ?[+-]\d\d?(?::?\d\d)?)?(?![a-z])/i;
const JAPAN = /jst|tokyo|japan|日本|東京|\+0?9(?::?00)?$/i;

/** The offset of the times that have none of their own: Japan's, unless their heading or a title gives another. */
export function findOffset({ header, titles, sample }: Table, columns: readonly number[]): number {
  const zoneColumn = header.find(['time zone', 'tz', 'タイムゾーン']);
  const declared = [
    ...columns.flatMap((index) => UTC.exec(plain(header.nameOf(index)))?.[0] ?? []),
    ...titles.flatMap(
      ({ cells }) => /(?:time ?zone|タイムゾーン)[\s:=]*(\S+)/i.exec(plain(cells.join(' ')))?.[1] ?? [],
    ),
    ...new Set(zoneColumn === undefined ? [] : sample.map(({ cells }) => plain(cells[zoneColumn] ?? ''))),
  ].filter((zone) => zone !== '');

  const offsets = new Set(
    declared.map((zone) => (JAPAN.test(zone) ? JAPAN_OFFSET_MINUTES : UTC.test(zone) ? offsetOf(zone) : undefined)),
  );
  const [offset = JAPAN_OFFSET_MINUTES] = offsets;
  if (offsets.size <= 1 && !offsets.has(undefined)) return offset;
  throw new FileError(
    `the times are said to be in ${declared.slice(0, 3).map(quote).join(' and ')}; give them in Japan time or in UTC`,
  );
}
