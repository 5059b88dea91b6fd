import type { EntityMetadata, EntitySchema } from 'typeorm';
import type { Sql } from '#database';
import { createLogger } from '#runtime';

/** The libraries' own: TypeORM's record, the bus's queues, idempotency keys' answers and the blocks of readings. */
const SHARED_SQL_TABLES = [
  'migrations',
  'outbox',
  'relay_positions',
  'inbox_offsets',
  'answers',
  'reading_months',
  'site_blocks',
  'reading_layers',
];

export interface EntityCheck {
  /** Of a database that has been migrated. */
  readonly url: string;
  readonly schema: string;
  readonly entities: readonly EntitySchema[];
  /** The tables that are meant to have no entity. */
  readonly sqlTables: readonly string[];
}

/** For each column by name, its definition, as in `integer NOT NULL PRIMARY KEY`. */
type Columns = ReadonlyMap<string, string>;

/** A sentence for each way in which the entities differ from the schema. A test expects none. */
export async function findEntityMismatches({ url, schema, entities, sqlTables }: EntityCheck): Promise<string[]> {
  // Loaded late, to spare the many suites that never get here.
  const { Database } = await import('#database');
  const logger = createLogger('entity check', 'silent');
  const database = await Database.open({ url, schema, entities, migrations: [], mayMigrate: false, logger });
  try {
    const tables = await readTables(database);
    const mapped = new Map(
      database.entities.dataSource.entityMetadatas
        .filter((entity) => entity.schema === schema)
        .map((entity) => [entity.tableName, columnsOf(entity)]),
    );

    return [...new Set([...tables.keys(), ...mapped.keys(), ...sqlTables])].sort().flatMap((name) => {
      const [table, entity, keepsSql] = [tables.get(name), mapped.get(name), sqlTables.includes(name)];
      if (table === undefined) return `${name}: there is no such table`;
      if (entity !== undefined) {
        return keepsSql ? `${name}: has an entity, but is said to keep SQL` : compare(name, table, entity);
      }
      return keepsSql || SHARED_SQL_TABLES.includes(name) ? [] : `${name}: has no entity, and is not said to keep SQL`;
    });
  } finally {
    await database.close();
  }
}

function compare(name: string, table: Columns, entity: Columns): string[] {
  return [...new Set([...table.keys(), ...entity.keys()])]
    .filter((column) => table.get(column) !== entity.get(column))
    .map((column) => {
      const [inTable, inEntity] = [table.get(column) ?? 'missing', entity.get(column) ?? 'missing'];
      return `${name}.${column}: ${inTable} in the table, ${inEntity} in the entity`;
    });
}

function define(type: string, isNullable: boolean, isPrimary: boolean): string {
  return `${type}${isNullable ? '' : ' NOT NULL'}${isPrimary ? ' PRIMARY KEY' : ''}`;
}

function columnsOf({ columns, dataSource }: EntityMetadata): Columns {
  return new Map(
    columns
      .filter((column) => !column.isVirtualProperty)
      .map((column) => {
        const type = dataSource.driver.normalizeType(column) + (column.isArray ? '[]' : '');
        return [column.databaseName, define(type, column.isNullable, column.isPrimary)];
      }),
  );
}

async function readTables(sql: Sql): Promise<Map<string, Columns>> {
  const rows = await sql.rows<{ name: string; columns: [string, ...Parameters<typeof define>][] }>(
    `SELECT relname AS name, json_agg(json_build_array(
       attname, format_type(atttypid, NULL), NOT attnotnull, coalesce(attnum = ANY(conkey), false)) ORDER BY attnum) AS columns
     FROM pg_class t JOIN pg_attribute ON attrelid = t.oid AND attnum > 0 AND NOT attisdropped
     LEFT JOIN pg_constraint ON conrelid = t.oid AND contype = 'p'
     WHERE relnamespace = current_schema()::regnamespace AND relkind IN ('r', 'p') AND NOT relispartition GROUP BY relname`,
  );
  return new Map(
    rows.map(({ name, columns }) => [name, new Map(columns.map(([column, ...facts]) => [column, define(...facts)]))]),
  );
}
