import type { z } from 'zod';
import { at, check, InputError, parseInput, type Place } from '#domain';
import { Dates } from '../cells/dates';
import { detached } from '../cells/detached';
import { Numbers } from '../cells/numbers';
import { unlessEmpty } from '../cells/text';
import { FileError } from '../file-error';
import { readJson } from '../files/json';
import { openFile } from '../files/open-file';
import type { Bytes } from '../files/streams';
import { Inspection } from '../inspection';
import { LIMITS } from '../limits';
import { columnPlace } from '../places';
import { overLimit, withRemedy } from '../refusals';
import { keyOf } from '../tables/header';
import { readTables } from '../tables/read-tables';
import type { RowReader, Table } from '../tables/table';
import { quoteHeading } from '../tables/unreadable-cells';
import { phrase } from './phrases';
import {
  assertHeadsSuchMoney,
  columnOf,
  fieldsOf,
  japaneseHeadingOf,
  parserFor,
  type RecordField,
} from './record-fields';

interface PlacedRecord<Value> {
  readonly value: Value;
  readonly place: Place;
}

const REMOVE_SHEET = { en: 'remove it from the workbook', ja: 'このシートをブックから削除してください' };
const REMARKS = /^(remarks?|notes?|memo|comments?|no|備考|メモ|コメント|摘要|)$/;

/**
 * Streams flat records, each checked against `schema`. In JSON they are as the schema has them. In a table,
 * `supply_point` is the column of the field `supplyPoint`, and an empty cell leaves its field out.
 */
export async function* readRecords<Value>(
  bytes: Bytes,
  schema: z.ZodType<Value>,
  inspection = new Inspection(),
): AsyncGenerator<PlacedRecord<Value>[]> {
  let count = 0;
  for await (const records of recordsIn(bytes, schema, inspection)) {
    const beyond = records[LIMITS.records - count];
    if (beyond !== undefined) throw overLimit('records', beyond.place);
    count += records.length;
    yield records;
  }
}

async function* recordsIn<Value>(
  bytes: Bytes,
  schema: z.ZodType<Value>,
  inspection: Inspection,
): AsyncGenerator<PlacedRecord<Value>[]> {
  const file = await openFile(bytes, inspection);
  if (file.kind === 'json') {
    for await (const items of readJson(file, inspection, false)) {
      yield items.map(({ value, line }) => {
        const place = inspection.placeOf(line);
        return { value: at(place, () => parseInput(schema, value)), place };
      });
    }
    return;
  }

  const fields = fieldsOf(schema);
  yield* readTables(file, inspection, {
    score: (header) => fields.filter(({ columns }) => header.has(columns)).length,
    open: (table) => openRecords(table, fields, schema),
  });
  // Records come without a report, so a warning would reach nobody, and a sheet of contracts must not go missing unseen.
  const [unread] = inspection.warnings;
  if (unread !== undefined) throw new FileError(withRemedy(unread, REMOVE_SHEET));
}

function openRecords<Value>(
  table: Table,
  fields: readonly RecordField[],
  schema: z.ZodType<Value>,
): RowReader<PlacedRecord<Value>> {
  const { header, inspection } = table;
  const present = fields.flatMap((field) => {
    const index = header.find(field.columns);
    return index === undefined ? [] : { field, index };
  });
  // A misspelt `has_arrears` must not pass for "none".
  const unknown = header.names.find(
    (name, index) => !REMARKS.test(keyOf(name)) && !present.some((each) => each.index === index),
  );
  if (unknown !== undefined) {
    const columns = {
      en: fields.map((field) => field.columns[0]).join(', '),
      ja: fields.map((field) => japaneseHeadingOf(field)).join('、'),
    };
    throw new FileError(phrase('column-unknown', { column: quoteHeading(unknown), columns }));
  }

  for (const { field, index } of present) assertHeadsSuchMoney(field, header.nameOf(index));

  const columnsOf = (kind: RecordField['kind']): number[] =>
    present.filter(({ field }) => field.kind === kind).map(({ index }) => index);
  const [dates, numbers] = [new Dates(table, columnsOf('date')), new Numbers(table, columnsOf('decimal'), true)];
  const readers = present.map(({ field, index }) => {
    const parse = unlessEmpty(parserFor(field, dates, numbers));
    return [field.name, header.column(index, (cell) => parse(detached(cell)))] as const;
  });

  const placeOfField = (name: string): Place => {
    const index = present.find(({ field }) => field.name === name)?.index;
    return index === undefined ? columnPlace(columnOf(name)) : header.placeOf(index);
  };

  return {
    keyColumns: [],
    read(row) {
      const cells = readers.map(([name, cellOf]) => [name, cellOf(row)] as const);
      const { value, faults } = check(schema, Object.fromEntries(cells.filter(([, cell]) => cell !== undefined)));
      if (faults[0] !== undefined) throw new InputError(faults[0].reason, placeOfField(faults[0].place));
      return { value: value as Value, place: inspection.placeOf(row.line) };
    },
  };
}
