import { Decimal, InputError, quote } from '#domain';
import type { Row } from '../tables/sheet';
import type { Table } from '../tables/table';
import { cellOf } from '../tables/unquoted-rows';
import { phrase } from './phrases';
import { plain } from './text';

type Mark = 'point' | 'comma';

const FORMS: Record<Mark, RegExp> = {
  point: /^(?=\.?\d)(\d*|[1-9]\d{0,2}([, ]\d{3})+)(\.\d*)?(e[+-]?\d{1,2})?$/i,
  comma: /^(?=,?\d)(\d*|[1-9]\d{0,2}([. ]\d{3})+)(,\d*)?(e[+-]?\d{1,2})?$/i,
};
/** Accountants' brackets, the Japanese triangles, and a minus on either side. */
const NEGATIVE = /^\((.+)\)$|^[-△▲] ?(.+)$|^(.+)-$/;

/** Reads the numbers of one table. */
export class Numbers {
  readonly mark: Mark;

  constructor(
    private readonly table: Table,
    columns: readonly number[],
    /** No sum of yen has three decimals, so 6,000 is plain there. */
    private readonly holdsMoney = false,
  ) {
    const { options, understanding } = table.inspection;
    const cellsOf = (row: Row): string[] => columns.map((index) => cellOf(row, index));
    const anyCell = (fits: (cell: string) => boolean): boolean => table.sample.some((row) => cellsOf(row).some(fits));
    const shows = (mark: Mark): boolean => anyCell((cell) => marksFor(split(cell).digits).join() === mark);
    const hasDecimalCommas = anyCell((cell) => /[,，]/.test(cell)) && shows('comma') && !shows('point');
    this.mark = options.decimalMark ?? (hasDecimalCommas ? 'comma' : 'point');
    if (this.mark === 'comma') understanding.decimalMark = 'comma';
  }

  parse(cell: string): Decimal {
    const {
      mark,
      table: { inspection },
    } = this;
    const { digits, isNegative } = split(cell);
    const marks = marksFor(digits);
    if (!marks.includes(mark)) {
      throw new InputError(
        phrase(mark === 'point' ? 'cell-not-a-number' : 'cell-not-a-comma-number', { text: quote(cell) }),
      );
    }

    const [decimal, group] = mark === 'point' ? ['.', ','] : [',', '.'];
    // One slip of the decimal mark must not make a number a thousand times larger.
    const isKnown = inspection.options.decimalMark !== undefined || (this.holdsMoney && mark === 'point');
    if (marks.length > 1 && digits.includes(group) && !isKnown) {
      throw inspection.unclear(
        phrase('decimal-mark-unclear', { text: quote(cell) }),
        'decimalMark',
        ['point', 'comma'],
        { en: 'write numbers as 1234.5', ja: '数値は 1234.5 の形式で入力してください' },
      );
    }
    const number = new Decimal(
      digits
        .replaceAll(group, '')
        .replaceAll(' ', '')
        .replace(decimal, '.')
        .replace(/\.(?!\d)/, ''),
    );
    return isNegative ? number.negated() : number;
  }
}

function split(cell: string): { digits: string; isNegative: boolean } {
  const text = plain(cell);
  const negative = NEGATIVE.exec(text);
  return { digits: negative?.slice(1).join('') ?? text.replace(/^\+/, ''), isNegative: negative !== null };
}

function marksFor(digits: string): Mark[] {
  return (['point', 'comma'] as const).filter((mark) => FORMS[mark].test(digits));
}
