import type { Place } from '#domain';
import { FileError } from './file-error';
import { type Limit, LIMITS } from './limits';

const SPLIT = 'split the file';
const MORE_HEAP = 'give Node more memory, as with NODE_OPTIONS=--max-old-space-size=16000';

/** What is too much, with `#` for the limit, and what to do. */
const REFUSALS: Record<Exclude<Limit, 'badRows'>, string> = {
  fileBytes: `the file has more than # bytes, as sent or unpacked; ${SPLIT}`,
  packingRatio: 'the file unpacks to more than # times its size; send it unpacked',
  packings: 'the file is packed more than # times over; pack it once',
  heldBytes: `a zip, or a workbook with its shared texts, has more than # bytes; ${SPLIT}, or send it as CSV or gzip`,
  zipEntries: 'the zip has more than # entries; send one file at a time',
  zipListBytes: "the zip's list of contents has more than # bytes; pack it again",
  rows: `the file has more than # lines or rows; ${SPLIT}`,
  rowCharacters: 'a row, a JSON item or an XML text runs past # characters; close any open quotation, or shorten it',
  columns: 'the row has more than # columns; remove those that are not needed',
  cellCharacters: 'the cell has more than # characters; shorten it, or remove its column',
  keyCharacters: 'a site or an id has more than # characters; give a shorter one',
  nesting: 'the content is nested more than # deep; send flat records',
  xmlNodes: 'one XML record, with what stands around it, has more than # elements and attributes; split the record',
  xmlCharacters: 'one XML record, with what stands around it, spreads over more than # characters; split the record',
  messageMeters: 'the message has more than # meters; send it in parts',
  sheets: `the workbook has more than # sheets; ${SPLIT}`,
  sharedStrings: `the workbook has more than # shared texts; ${SPLIT}, or save it as CSV`,
  styles: 'the workbook has more than # cell formats; save it as CSV',
  workbookIndexBytes: "the workbook's lists of sheets and formats have more than # bytes; save it as CSV",
  daysOfSite: `one site has more than # days; check the dates, or ${SPLIT}`,
  siteDaysOfPart: `more than # days fall to sites that are checked together; ${SPLIT}`,
  events: `the file has more than # events; ${SPLIT}`,
  records: `the file has more than # records; ${SPLIT}`,
  siteDaysInMemory: `more than # sites and days of sites do not fit in memory; ${SPLIT} by site, or ${MORE_HEAP}`,
  members: `more than # members do not fit in memory; ${SPLIT}, or ${MORE_HEAP}`,
  eventSites: `more than # rows do not fit in memory; ${SPLIT}, or ${MORE_HEAP}`,
};

export type RefusingLimit = keyof typeof REFUSALS;

export function overLimit(limit: RefusingLimit, place?: Place): FileError {
  return new FileError(REFUSALS[limit].replace('#', LIMITS[limit].toLocaleString('en-US')), place);
}
