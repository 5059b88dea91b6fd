import { z } from 'zod';
import { DateTime } from 'luxon';
import { formatDay, groupBy, InputError, ownHeadings, quote } from '#domain';
import type { Dates } from '../cells/dates';
import type { Numbers } from '../cells/numbers';
import { parseSite } from '../cells/sites';
import { parseBoolean, parseId, plain, unguarded } from '../cells/text';
import { FileError } from '../file-error';
import { phrase } from './phrases';
import { CHOICE_NAMES, HEADINGS, prefectureCodeOf } from './record-words';

type Kind =
  | 'supply-point'
  | 'id'
  | 'date'
  | 'month'
  | 'period'
  | 'decimal'
  | 'integer'
  | 'boolean'
  | 'choice'
  | 'prefecture'
  | 'list'
  | 'code'
  | 'text';
type Property = z.core.JSONSchema.JSONSchema;

/** A field of a record, as a table has it. */
export interface RecordField {
  readonly name: string;
  /** Its name in snake case, and then any others. */
  readonly columns: readonly [string, ...string[]];
  readonly kind: Kind;
  /** In every row. */
  readonly isRequired: boolean;
  readonly choices: readonly { readonly value: string; readonly names: readonly string[] }[];
}

const DECIMALS = /^(amount|tax|levy|otherCharges|expectedDiscount)$|Charge$/;

export function columnOf(field: string): string {
  return field.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

export function japaneseHeadingOf({ columns }: RecordField): string {
  return columns.find((heading) => /\P{ASCII}/u.test(heading)) ?? columns[0];
}

export function fieldsOf(schema: z.ZodType): RecordField[] {
  const json = z.toJSONSchema(schema, { io: 'input' });
  const variants = json.oneOf ?? [json];
  const properties = variants.flatMap(({ properties = {} }) => Object.entries(properties));
  const headings = { ...HEADINGS, ...ownHeadings.get(schema) };
  return [...groupBy(properties, ([name]) => name)].map(([name, entries]) => {
    const forms = entries.map(([, each]) => (typeof each === 'object' ? (each.anyOf?.[0] ?? each) : {}));
    const values = forms.flatMap((form) => form.enum ?? form.const ?? []).map(String);
    return {
      name,
      columns: [columnOf(name), ...(headings[name] ?? [])],
      kind: kindOf(name, forms[0] ?? {}),
      isRequired: variants.every(({ required = [] }) => required.includes(name)),
      choices: [...new Set(values)].map((value) => ({ value, names: CHOICE_NAMES[value] ?? [] })),
    };
  });
}

function kindOf(name: string, property: Property): Kind {
  const { type, pattern } = property;
  if (name === 'supplyPoint') return 'supply-point';
  if (name === 'prefecture') return 'prefecture';
  if (name === 'month' || name === 'period') return name;
  if (/^id$|Id$|^billingNumber$/.test(name)) return 'id';
  if (DECIMALS.test(name)) return 'decimal';
  if (type === 'boolean' || type === 'integer') return type;
  if (type === 'array') return 'list';
  if (/On$|^usage/.test(name)) return 'date';
  if ('enum' in property || 'const' in property) return 'choice';
  return pattern === undefined ? 'text' : 'code';
}

/** A heading's remark is passed over, but not one that says that its sums mean something else. */
export function assertHeadsSuchMoney({ name, kind }: RecordField, heading: string): void {
  if (kind !== 'decimal') return;
  const values = { heading: quote(heading) };
  if (/[千万]円|千ポイント|銭/.test(heading)) throw new FileError(phrase('money-not-in-yen', values));
  if (name === 'amount' && heading.includes('税込')) throw new FileError(phrase('money-has-tax', values));
  if (!['amount', 'tax'].includes(name) && /税[抜別]/.test(heading)) {
    throw new FileError(phrase('money-lacks-tax', values));
  }
}

export function parserFor({ kind, choices }: RecordField, dates: Dates, numbers: Numbers): (cell: string) => unknown {
  const parsers: Record<Kind, (cell: string) => unknown> = {
    'supply-point': parseSite,
    id: parseId,
    date: (cell) => formatDay(dates.parse(cell)),
    decimal: (cell) => numbers.parse(cell).toFixed(),
    integer: parseInteger,
    boolean: parseBoolean,
    month: (cell) => monthIn(cell) ?? formatDay(dates.parse(cell)).replace(/-01$/, ''),
    period: (cell) => monthIn(cell) ?? (/^\d{4}[/年]/.test(plain(cell)) ? formatDay(dates.parse(cell)) : plain(cell)),
    choice: (cell) => parseChoice(cell, choices),
    prefecture: (cell) => prefectureCodeOf(plain(cell)),
    list: (cell) =>
      plain(cell)
        .split(/[\s,;、]+/)
        .filter(Boolean),
    code: plain,
    text: unguarded,
  };
  return parsers[kind];
}

function parseInteger(cell: string): number {
  if (!/^\d{1,9}(\.0+)?$/.test(plain(cell))) {
    throw new InputError(phrase('cell-not-a-whole-number', { text: quote(cell) }));
  }
  return Number(plain(cell));
}

function parseChoice(cell: string, choices: RecordField['choices']): string {
  const text = plain(cell).toLowerCase();
  const choice = choices.find(({ value, names }) => value === text || names.includes(text));
  if (choice !== undefined) return choice.value;
  const listed = {
    en: choices.map(({ value }) => value).join(', '),
    ja: choices.map(({ value, names }) => names[0] ?? value).join('、'),
  };
  throw new InputError(phrase('cell-not-a-choice', { text: quote(cell), choices: listed }));
}

const MONTH_FORMATS = ['yyyy-M', 'yyyy/M', 'yyyyMM', 'yyyy年M月', 'yyyy年M月分', 'LLL-yy'];

/** Excel turns a typed 2024/8 into Aug-24, or in a workbook into the month's first day. */
function monthIn(cell: string): string | undefined {
  for (const format of MONTH_FORMATS) {
    const month = DateTime.fromFormat(plain(cell), format, { locale: 'en', zone: 'utc' });
    if (month.isValid) return month.toFormat('yyyy-MM');
  }
  return undefined;
}
