import type { FileError } from '../file-error';
import type { Inspection } from '../inspection';
import type { Header } from './header';
import type { Row } from './sheet';

/** What is known of a table before its rows are read. */
export interface Table {
  /** Its sheet's. */
  readonly name: string | undefined;
  readonly header: Header;
  readonly titles: readonly Row[];
  /** A row of units below the header. */
  readonly subHeader: Row | undefined;
  /** Its first rows, which may settle what one cell leaves open. */
  readonly sample: readonly Row[];
  readonly inspection: Inspection;
}

export interface RowReader<Item> {
  read(row: Row): Item;
  /** Where the word "total" marks a row as no data. */
  readonly keyColumns: readonly number[];
  /** Its rows do not say whose they are, so a second table below the first could be another site's. */
  readonly isOnePiece?: boolean;
  /** A row that cannot be read may still change what the others mean. */
  objectionTo?(row: Row): FileError | undefined;
  finish?(): void;
}

export interface Layout<Item> {
  /** How many of the columns that it needs a row seems to name. */
  score(header: Header): number;
  open(table: Table): RowReader<Item>;
}
