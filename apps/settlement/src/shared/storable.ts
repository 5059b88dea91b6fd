import type { HistoryEntry } from '#contracts';

interface WithHistory {
  readonly history: Omit<HistoryEntry, 'values' | 'reasonPhrase'>[];
}

/**
 * A row with a history, for TypeORM to write. Its types look inside JSON columns and cannot take a phrase's values, so
 * this hides those from them. It is a copy, because an insert adds the generated columns to what it is given.
 */
export function storable<Row extends WithHistory>(row: Row): Omit<Row, 'history'> & WithHistory {
  return { ...row };
}
