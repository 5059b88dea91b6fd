import type { Place } from '#domain';
import { joinWordings, type Localized, type Phrase } from '#i18n';
import { FileError } from './file-error';
import { type Limit, LIMITS } from './limits';
import { phrase } from './phrases';

const CODES = {
  fileBytes: 'file-too-large',
  packingRatio: 'file-unpacks-too-far',
  packings: 'file-packed-too-often',
  heldBytes: 'zip-too-large',
  zipEntries: 'too-many-zip-entries',
  zipListBytes: 'zip-list-too-large',
  rows: 'too-many-rows',
  rowCharacters: 'row-too-long',
  columns: 'too-many-columns',
  cellCharacters: 'cell-too-long',
  keyCharacters: 'site-or-id-too-long',
  nesting: 'file-nested-too-deep',
  xmlNodes: 'too-many-xml-nodes',
  xmlCharacters: 'xml-record-too-long',
  messageMeters: 'too-many-meters',
  sheets: 'too-many-sheets',
  sharedStrings: 'too-many-shared-texts',
  styles: 'too-many-cell-formats',
  workbookIndexBytes: 'workbook-lists-too-large',
  daysOfSite: 'too-many-days-of-site',
  siteDaysOfPart: 'too-many-days-at-once',
  events: 'too-many-events-in-file',
  marketRows: 'too-many-market-rows',
  records: 'too-many-records',
  siteDaysInMemory: 'days-exceed-memory',
  members: 'members-exceed-memory',
  eventSites: 'rows-exceed-memory',
} as const satisfies Record<Exclude<Limit, 'badRows'>, keyof typeof phrase.entries>;

export type RefusingLimit = keyof typeof CODES;

export function overLimit(limit: RefusingLimit, place?: Place): FileError {
  const most = LIMITS[limit];
  return new FileError({ ...phrase(CODES[limit], { most: most.toLocaleString('en-US') }), values: { most } }, place);
}

/** What to do about it depends on who sends the file, and the cause does not: so the code and the values stay. */
export function withRemedy(reason: Phrase, remedy: Localized): Phrase {
  return { ...reason, ...joinWordings([reason, remedy], { en: '; ', ja: '。' }) };
}
