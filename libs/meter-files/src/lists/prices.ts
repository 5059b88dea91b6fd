import { quote } from '#domain';
import { plain } from '../cells/text';
import { FileError } from '../file-error';
import type { Table } from '../tables/table';
import { phrase } from './phrases';

export function assertPricesPerKwh({ header, subHeader }: Table, index: number): void {
  const heading = plain(`${header.nameOf(index)} ${subHeader?.cells[index] ?? ''}`).trim();
  if (/\/ ?(?!kwh)[\d.]*[km]?wh?|[銭$€£]|usd|eur/i.test(heading)) {
    throw new FileError(phrase('price-not-per-kwh', { heading: quote(heading) }));
  }
}

/** CP932 has its yen sign in the place of the backslash. */
export function withoutYen(cell: string): string {
  return plain(cell).replace(/^[¥\\]| ?(円|yen)(\/kWh)?$/i, '');
}
