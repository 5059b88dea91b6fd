import type { Phrase } from '#i18n';
import type { FileOptions } from './options';

export type Delimiter = 'comma' | 'tab' | 'semicolon';
export const ROLES = ['site', 'date', 'time', 'end', 'value'] as const;
export type ColumnRole = (typeof ROLES)[number];

/** The part of a file's report that the readers fill in as they go. */
export interface Understanding {
  readonly format: string[];
  encoding?: string;
  delimiter?: Delimiter;
  layout?: Phrase;
  columns?: readonly { readonly role: ColumnRole; readonly column: string }[];
  ignoredColumns?: string[];
  /** What names each half hour. */
  labels?: 'start' | 'end' | 'range' | 'code';
  unit?: Phrase;
  dateOrder?: FileOptions['dateOrder'];
  decimalMark?: 'comma';
}
