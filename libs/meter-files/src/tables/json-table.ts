import { inChunks, InputError, SLOTS_PER_DAY } from '#domain';
import { FileError } from '../file-error';
import { isObject, type JsonItem, readJson } from '../files/json';
import type { TextFile } from '../files/open-file';
import { takeSample } from '../files/sample';
import type { Inspection } from '../inspection';
import { JSON_SAMPLE } from '../limits';
import { phrase } from './phrases';
import type { Row, Sheet } from './sheet';

/** An item of two characters becomes a row as wide as the header. */
const ROWS_IN_A_BATCH = 500;

/** Objects as rows, under a header of their fields' names. */
export function openJsonTable(file: TextFile, inspection: Inspection): Sheet {
  async function* batches(): AsyncGenerator<Row[]> {
    const { head, all } = await takeSample(readJson(file, inspection, true), JSON_SAMPLE, inspection.sizes);
    const first = head.flat().find(({ value }) => isObject(value));
    if (first === undefined) throw new FileError(phrase('json-has-no-objects'));
    const names = [
      ...new Set(head.flat().flatMap(({ value }) => (isObject(value) ? [...fieldsOf(value).keys()] : []))),
    ];
    const known = new Set(names);
    yield [{ line: first.line, cells: names }];

    function toRows({ value, line }: JsonItem): Row[] {
      const [name, list] =
        Object.entries(value ?? {}).find(([, each]) => isReadings(each) && each.length !== SLOTS_PER_DAY) ?? [];
      if (!isObject(value) || isReadings(list)) {
        const fault = isReadings(list)
          ? phrase('json-day-length', { count: list.length, slots: SLOTS_PER_DAY })
          : phrase('json-item-not-object');
        inspection.reject(line, new InputError(fault, name));
        return [];
      }
      const fields = fieldsOf(value);
      // The header is settled by now, and a late `unit` would change what its row means.
      const [late] = [...fields].find(([field, each]) => !known.has(field) && textOf(each) !== '') ?? [];
      if (late !== undefined) {
        inspection.reject(line, new InputError(phrase('json-field-comes-late'), late));
        return [];
      }
      return [{ line, cells: names.map((name) => textOf(fields.get(name))) }];
    }
    for await (const items of all) {
      for (const some of inChunks(items, ROWS_IN_A_BATCH)) yield some.flatMap(toRows);
    }
  }
  return { isSparse: true, batches: batches() };
}

/** A day's readings in a list become 48 fields, such as `1 (kwh)`. */
function fieldsOf(object: Record<string, unknown>): Map<string, unknown> {
  return new Map(
    Object.entries(object).flatMap(([name, value]): [string, unknown][] =>
      isReadings(value)
        ? value.slice(0, SLOTS_PER_DAY).map((reading, index) => [`${index + 1} (${name})`, reading])
        : [[name, value]],
    ),
  );
}

/** Numbers come as text here. */
function isReadings(value: unknown): value is unknown[] {
  return (
    Array.isArray(value) &&
    (value.length === SLOTS_PER_DAY ||
      (value.length > 1 && value.some((each) => typeof each === 'string' && /^-?\d[\d.]*$/.test(each))))
  );
}

function textOf(value: unknown): string {
  if (value === null || value === undefined) return '';
  return typeof value === 'string' ? value : JSON.stringify(value);
}
