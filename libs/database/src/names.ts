import { DefaultNamingStrategy } from 'typeorm';

export function toCamelCase(name: string): string {
  return name.replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase());
}

export function toSnakeCase(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

/** For rows that all have the keys of the first. */
export function renameKeys(rows: readonly object[], rename: (key: string) => string): object[] {
  const names = Object.keys(rows[0] ?? {}).map((key) => [key, rename(key)] as const);
  return rows.map((row) => {
    const renamed: Record<string, unknown> = {};
    for (const [from, to] of names) renamed[to] = (row as Record<string, unknown>)[from];
    return renamed;
  });
}

/** An entity's `supplyPoint` is the column `supply_point`, unless it names another. */
export class SnakeCaseColumns extends DefaultNamingStrategy {
  override columnName(property: string, name: string | undefined): string {
    return toSnakeCase(name ?? property);
  }
}
