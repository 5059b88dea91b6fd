import type pg from 'pg';
import { type EntityManager, type QueryRunner, QueryRunnerAlreadyReleasedError } from 'typeorm';
import { toCamelCase } from './names';

/** Somewhere to run SQL: the pool, or one transaction. Unqualified names are in the service's own schema. */
export abstract class Sql {
  /** For the tables that are small enough for entities. */
  abstract readonly entities: EntityManager;

  /** A column `supply_point` comes back as `supplyPoint`. */
  abstract rows<Row>(text: string, parameters?: readonly unknown[]): Promise<Row[]>;

  async run(text: string, parameters?: readonly unknown[]): Promise<void> {
    await this.rows(text, parameters);
  }

  async row<Row>(text: string, parameters?: readonly unknown[]): Promise<Row | undefined> {
    return (await this.rows<Row>(text, parameters))[0];
  }

  /** The one row that a query is sure to give. */
  async one<Row>(text: string, parameters?: readonly unknown[]): Promise<Row> {
    const row = await this.row<Row>(text, parameters);
    if (row === undefined) throw new Error(`No row from: ${text}`);
    return row;
  }

  /** Its one column. */
  async value<Value>(text: string, parameters?: readonly unknown[]): Promise<Value> {
    return Object.values(await this.one<Record<string, Value>>(text, parameters))[0] as Value;
  }

  exists(query: string, parameters?: readonly unknown[]): Promise<boolean> {
    return this.value(`SELECT EXISTS (${query})`, parameters);
  }
}

export async function clientOf(runner: QueryRunner): Promise<pg.Client> {
  if (runner.isReleased) throw new QueryRunnerAlreadyReleasedError();
  return (await runner.connect()) as pg.Client;
}

/** Straight from the driver, so that each of a million rows is made once, with the keys that it keeps. */
export async function query<Row>(
  runner: QueryRunner,
  text: string,
  parameters: readonly unknown[] = [],
): Promise<Row[]> {
  const client = await clientOf(runner);
  const result = await client.query<unknown[]>({ text, values: [...parameters], rowMode: 'array' });
  // Several statements give a result each.
  if (Array.isArray(result)) return [];
  const keys = result.fields.map(({ name }) => toCamelCase(name));
  const blank = Object.fromEntries(keys.map((key): [string, unknown] => [key, null]));
  return result.rows.map((values) => {
    const row = { ...blank };
    keys.forEach((key, index) => (row[key] = values[index]));
    return row as Row;
  });
}
