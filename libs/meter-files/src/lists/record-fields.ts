import { z } from 'zod';
import { formatDay, InputError, quote } from '#domain';
import type { Dates } from '../cells/dates';
import type { Numbers } from '../cells/numbers';
import { parseSite, SUPPLY_POINT_COLUMNS } from '../cells/sites';
import { parseBoolean, parseId, plain, unguarded } from '../cells/text';
import { CONTRACT_ID_COLUMNS, CUSTOMER_ID_COLUMNS } from './named-columns';
import { phrase } from './phrases';

type Kind = 'supply-point' | 'id' | 'date' | 'decimal' | 'integer' | 'boolean' | 'choice' | 'code' | 'text';

/** A field of a record, as a table has it. */
export interface RecordField {
  readonly name: string;
  /** Its name in snake case, and then any others. */
  readonly columns: readonly [string, ...string[]];
  readonly kind: Kind;
}

/** No end is among these: 終了日 may be the last day with supply, and ours is the first without. */
const OTHER_NAMES: Record<string, readonly string[]> = {
  supplyPoint: SUPPLY_POINT_COLUMNS,
  contractId: CONTRACT_ID_COLUMNS,
  customerId: CUSTOMER_ID_COLUMNS,
  startsOn: ['供給開始日'],
  effectiveOn: ['適用日', '適用開始日'],
  appliedOn: ['申込日'],
  plan: ['料金プラン', 'プラン'],
  meteringDay: ['検針日', '計量日'],
  name: ['氏名', '名義', '需要家名'],
  email: ['メールアドレス'],
  phone: ['電話番号'],
  address: ['住所'],
  bankCode: ['銀行コード', '金融機関コード'],
  branchCode: ['支店コード'],
  accountNumber: ['口座番号'],
  holderName: ['口座名義'],
  amount: ['金額'],
};

export function columnOf(field: string): string {
  return field.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

export function fieldsOf(schema: z.ZodType): RecordField[] {
  const json = z.toJSONSchema(schema, { io: 'input' });
  const properties = new Map((json.oneOf ?? [json]).flatMap(({ properties = {} }) => Object.entries(properties)));
  // A record's own id: a contract has a customer's beside it, and a customer has none.
  const ownId = properties.has('customerId') ? CONTRACT_ID_COLUMNS : CUSTOMER_ID_COLUMNS;

  return [...properties].map(([name, property]) => ({
    name,
    columns: [columnOf(name), ...(name === 'id' ? ownId : (OTHER_NAMES[name] ?? []))],
    kind: kindOf(name, typeof property === 'object' ? (property.anyOf?.[0] ?? property) : {}),
  }));
}

function kindOf(name: string, property: z.core.JSONSchema.JSONSchema): Kind {
  const { type, pattern } = property;
  if (name === 'supplyPoint') return 'supply-point';
  if (/^id$|Id$|^billingNumber$/.test(name)) return 'id';
  if (name === 'amount' || name === 'tax') return 'decimal';
  if (type === 'boolean' || type === 'integer') return type;
  if (name.endsWith('On')) return 'date';
  if ('enum' in property || 'const' in property) return 'choice';
  return pattern === undefined ? 'text' : 'code';
}

export function parserFor({ kind }: RecordField, dates: Dates, numbers: Numbers): (cell: string) => unknown {
  const parsers: Record<Kind, (cell: string) => unknown> = {
    'supply-point': parseSite,
    id: parseId,
    date: (cell) => formatDay(dates.parse(cell)),
    decimal: (cell) => numbers.parse(cell).toFixed(),
    integer: parseInteger,
    boolean: parseBoolean,
    choice: (cell) => plain(cell).toLowerCase(),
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
