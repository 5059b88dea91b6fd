import type { EntityManager, QueryRunner } from 'typeorm';
import { renameKeys, toCamelCase } from './names';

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

export async function query<Row>(
  runner: QueryRunner,
  text: string,
  parameters: readonly unknown[] = [],
): Promise<Row[]> {
  const result = await runner.query(text, [...parameters], true);
  return renameKeys(result.records as object[], toCamelCase) as Row[];
}
