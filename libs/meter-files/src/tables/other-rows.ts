import { plain } from '../cells/text';
import { keyOf } from './header';
import type { Row } from './sheet';

// The rows of a table that hold no data. Each is known by its look, so that a damaged row is never taken for one.

const TOTAL =
  /^([日月年総小合]*計|平均|最大|最小)(値|使用量|電力量)?$|(合計|小計|総計|[\d日月年]計)$|^(grand|sub|daily|monthly)?(totals?|sum|average|max|min)(k?wh)?$/;

export function isTotalLabel(cell: string): boolean {
  return TOTAL.test(keyOf(cell));
}

/** The word stands in a column that names the row, or beside nothing but figures. */
export function isTotal({ cells }: Row, keyColumns: readonly number[]): boolean {
  const words = cells.filter((cell) => cell !== '' && !/^[-\d.,\s]*[件行]?$/.test(plain(cell)));
  return (
    keyColumns.some((index) => isTotalLabel(cells[index] ?? '')) || (words.length === 1 && words.every(isTotalLabel))
  );
}

const UNIT_OR_FORMAT =
  /^[([]?(-*|[km]? ?w ?h?|(円|\p{Sc}|yen|jpy|points?|pt|ポイント)(\/.+)?|[ymdhs]{2,4}([-/: ]?[ymdhs]{2})+)[)\]]?$/iu;

export function isTimes(cell: string): boolean {
  return /^~?\d\d?:\d\d(:00)?( ?[~-] ?(\d\d?:\d\d)?)?$/.test(plain(cell));
}

/** Such as `,,kWh`, or times under slot codes: a date or a site would make it data. */
export function isSubHeader({ cells }: Row): boolean {
  const texts = cells.map(plain);
  const times = texts.filter(isTimes).length;
  return texts.every((text) => UNIT_OR_FORMAT.test(text) || (times > 2 && isTimes(text)));
}

/** A remark, a code fence, or an end mark. */
export function isNote({ cells }: Row): boolean {
  const [first = '', ...others] = textsIn(cells);
  const isAlone = others.length === 0;
  return (
    /^# \D/.test(first) || (isAlone && /^(#|※|```|\(?注|note\b|source\b|出典|以上|end$|eof$|\p{Cc}$)/iu.test(first))
  );
}

/** The same for a heading and its repetition. */
export function wordingOf({ cells }: Row): string {
  return textsIn(cells).join();
}

function textsIn(cells: readonly string[]): string[] {
  return cells
    .filter((cell) => cell !== '')
    .map(plain)
    .filter((text) => text !== '');
}
