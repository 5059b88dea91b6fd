import { z } from 'zod';
import { at, check, InputError, parseInput, parseJson, quote } from '#domain';
import { parseBoolean, readTable, unlessEmpty } from './table';
import { type Bytes, decodeUtf8 } from './text';

export interface NumberedRecord<Value> {
  readonly value: Value;
  readonly line: number;
}

const LONGEST_LINE = 100_000;

/** Streams flat records, each checked against `schema`, from a file with one JSON object on each line. */
export async function* readJsonLines<Value>(
  bytes: Bytes,
  schema: z.ZodType<Value>,
): AsyncGenerator<NumberedRecord<Value>[]> {
  let line = 0;
  let unread = '';
  const read = (text: string): NumberedRecord<Value>[] => {
    line += 1;
    return text.trim() === '' ? [] : [{ value: at(`line ${line}`, () => parseInput(schema, parseJson(text))), line }];
  };

  for await (const text of decodeUtf8(bytes)) {
    const lines = (unread + text).split('\n');
    unread = lines.pop() ?? '';
    yield lines.flatMap(read);
    if (unread.length > LONGEST_LINE) throw new InputError(`runs past ${LONGEST_LINE} characters`, `line ${line + 1}`);
  }
  yield read(unread);
}

/**
 * The same from CSV, where `supply_point` is the column of the field `supplyPoint` and an empty cell leaves its field
 * out. An unknown column is refused: a misspelt `has_arrears` must not pass for "none".
 */
export function readCsvRecords<Value>(bytes: Bytes, schema: z.ZodType<Value>): AsyncGenerator<NumberedRecord<Value>[]> {
  const fields = fieldsOf(schema);
  return readTable(bytes, (header) => {
    const columns = header.names.map((name) => {
      const field = fields.find(({ column }) => column === name);
      if (field !== undefined) return [field.name, header.column(name, unlessEmpty(field.parse))] as const;
      throw new InputError(
        `the column ${quote(name)} is none of ${[...new Set(fields.map(({ column }) => column))].join(', ')}`,
      );
    });

    return (row) => {
      const cells = columns.map(([name, cellOf]) => [name, cellOf(row)] as const);
      const { value, faults } = check(schema, Object.fromEntries(cells.filter(([, cell]) => cell !== undefined)));
      if (faults[0] !== undefined) throw new InputError(faults[0].reason, `column ${columnOf(faults[0].place)}`);
      return { value: value as Value, line: row.line };
    };
  });
}

function columnOf(field: string): string {
  return field.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

function fieldsOf(schema: z.ZodType): { name: string; column: string; parse: (cell: string) => unknown }[] {
  const json = z.toJSONSchema(schema, { io: 'input' });
  return (json.oneOf ?? [json])
    .flatMap(({ properties = {} }) => Object.entries(properties))
    .map(([name, property]) => {
      const { type } = typeof property === 'object' ? (property.anyOf?.[0] ?? property) : { type: undefined };
      const parse = type === 'boolean' ? parseBoolean : type === 'integer' ? parseInteger : String;
      return { name, column: columnOf(name), parse };
    });
}

function parseInteger(cell: string): number {
  if (!/^\d{1,9}$/.test(cell)) throw new InputError(`${quote(cell)} is not a whole number`);
  return Number(cell);
}
