import type { z } from 'zod';
import { type Page, toPage } from '#contracts';
import { type Sql, toSnakeCase } from '#database';

interface Listing<Row> {
  /** Its rows have a `position`. */
  readonly query: string;
  /** Fields that must have these values, where one is given. */
  readonly where: Readonly<Record<string, string | undefined>>;
  /** Adds what the query cannot give. */
  readonly complete?: (row: Row) => object;
}

/** A page of a list that only grows at its end, with each row cut down to the fields of the API's schema. */
export async function pageByPosition<Item, Row = never>(
  sql: Sql,
  { response }: { response: z.ZodType<Page<Item>> },
  { after, limit, newestFirst = false }: { after?: string; limit: number; newestFirst?: boolean },
  { query, where, complete }: Listing<Row>,
): Promise<Page<Item>> {
  const filters = Object.entries(where).filter(([, value]) => value !== undefined);
  const conditions = filters.map(([field], index) => `AND ${toSnakeCase(field)} = $${index + 3}`);
  const [beyond, order] = newestFirst ? ['<', 'DESC'] : ['>', 'ASC'];
  const rows = await sql.rows<Row & { position: number }>(
    `SELECT * FROM (${query}) listed WHERE ($1::bigint IS NULL OR position ${beyond} $1) ${conditions.join(' ')}
     ORDER BY position ${order} LIMIT $2`,
    [after, limit + 1, ...filters.map(([, value]) => value)],
  );
  const { items, next } = toPage(rows, limit, ({ position }) => position);
  return response.parse({ items: items.map((row) => ({ ...row, ...complete?.(row) })), next });
}
