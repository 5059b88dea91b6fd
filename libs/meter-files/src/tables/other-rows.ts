import { plain } from '../cells/text';
import { keyOf } from './header';
import type { Row } from './sheet';

// The rows of a table that hold no data. Each is known by its look, so that a damaged row is never taken for one.

const TOTAL =
  /^([日月年総小合]*計|平均|最大|最小)(値|使用量|電力量)?$|^(grand|sub|daily|monthly)?(totals?|sum|average|max|min)$/;

export function isTotalLabel(cell: string): boolean {
  return TOTAL.test(keyOf(cell));
}

/** Such as `,,kWh`, or times under slot codes: a date or a site would make it data. */
export function isSubHeader({ cells }: Row): boolean {
  return (
    cells.every((cell) => /^[([]?(-*|[km]?wh?|円.*|yen.*|jpy.*|[~\d: -]*\d:\d\d~?)[)\]]?$/i.test(plain(cell))) &&
    !cells.some((cell) => /\d{4}/.test(cell))
  );
}

/** A remark, a code fence, or an end mark. */
export function isNote({ cells }: Row): boolean {
  const [first = '', ...others] = cells.map(plain).filter((cell) => cell !== '');
  return (
    /^(#\s|※|```)/.test(first) ||
    (others.length === 0 && /^(\(?注|note\b|source\b|出典|以上|end$|eof$|\p{Cc}$)/iu.test(first))
  );
}

export function isSameRow(a: Row, b: Row): boolean {
  const textOf = ({ cells }: Row): string =>
    cells
      .map(plain)
      .filter((cell) => cell !== '')
      .join();
  return textOf(a) === textOf(b);
}
