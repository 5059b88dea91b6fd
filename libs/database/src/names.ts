import { DefaultNamingStrategy } from 'typeorm';

export function toCamelCase(name: string): string {
  return name.replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase());
}

export function toSnakeCase(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

/** An entity's `supplyPoint` is the column `supply_point`, unless it names another. */
export class SnakeCaseColumns extends DefaultNamingStrategy {
  override columnName(property: string, name: string | undefined): string {
    return toSnakeCase(name ?? property);
  }
}
