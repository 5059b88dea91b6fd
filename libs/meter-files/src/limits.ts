import { getHeapStatistics } from 'node:v8';

/** Less what new objects, the program and a table's sample take. */
const HEAP_BYTES = Math.max(getHeapStatistics().heap_size_limit - 120_000_000, 10_000_000);
/** A `Map` takes no more than 2 ** 24. */
const MOST_MAP_ENTRIES = 16_000_000;

/** The most that a file may have of each thing. `refusals.ts` gives each its phrase. */
export const LIMITS = {
  /** As sent, and again unpacked. A month of a million sites is 10 GB by the day, and 80 GB by the half hour. */
  fileBytes: 200_000_000_000,
  /** Unpacked to packed. Generated readings that are all alike reach 160, and a run of one byte 1,030. */
  packingRatio: 500,
  /** A workbook in a zip in a gzip. */
  packings: 3,
  /** A zip has its list of contents at the end, so it is held whole, packed, and with it a workbook's shared texts. */
  heldBytes: 300_000_000,
  /** A workbook has one or two for each sheet. */
  zipEntries: 5000,
  /** The entries' names, extra fields and comments, which take many times their size once parsed. */
  zipListBytes: 1_000_000,

  /** Also lines. A month of a million sites has 1.5 billion half hours, and a line's number is stored in 32 bits. */
  rows: 2_000_000_000,
  /** Also of a JSON item, and from one XML tag to the next. A day's row has under a thousand. */
  rowCharacters: 100_000,
  /** A day's row has 50, or twice that with a flag for each reading. */
  columns: 1000,
  /** Room for a remark. Some patterns take the square of a cell's length. */
  cellCharacters: 2000,
  /** Of a site or an id, which are kept for each row. A supply point has 22. */
  keyCharacters: 200,
  /** Of JSON and XML. A confirmed message is 10 deep. */
  nesting: 32,

  /** Elements and attributes that wait for their record to end. A site's confirmed month has 4,600. */
  xmlNodes: 100_000,
  /** The text that those keep in memory. */
  xmlCharacters: 16_000_000,
  /** A message's meters are held until its end, to be summed by supply point. */
  messageMeters: 200_000,

  /** A row's number holds its sheet's too, in 32 bits. */
  sheets: 2000,
  /** Five distinct texts in each of Excel's 1,048,576 rows. */
  sharedStrings: 5_500_000,
  /** Excel stops at 65,490. */
  styles: 100_000,
  /** The parts that list sheets and styles, together. They mostly have a few kB. */
  workbookIndexBytes: 32_000_000,

  /** Over 50 years. A site's days are checked together. */
  daysOfSite: 20_000,
  /** An upload is checked in parts of up to half this, so only sites that are chosen to fall together reach it. */
  siteDaysOfPart: 200_000,
  /** A program has some dozens a year, and each is compared with every other. */
  events: 10_000,
  /** Over ten years of JEPX's prices, or a year of ten areas' reserves. They are held whole. */
  marketRows: 200_000,
  /** Contracts, customers or accounts, which are streamed. The largest retailers have millions. */
  records: 20_000_000,

  // The command holds these whole. Each divisor is what one takes of the heap, with room to work on it.
  siteDaysInMemory: Math.floor(HEAP_BYTES / 600),
  members: Math.min(Math.floor(HEAP_BYTES / 800), MOST_MAP_ENTRIES),
  eventSites: Math.min(Math.floor(HEAP_BYTES / 300), MOST_MAP_ENTRIES),

  /** Beyond this, a file is not what it was taken for. */
  badRows: 10_000,
};

export type Limit = keyof typeof LIMITS;

/** Below this, any packing ratio is harmless. */
export const RATIO_FLOOR_BYTES = 20_000_000;

// These refuse nothing. They bound what is kept.

/** To hold more, a file waits for its turn on a server. */
export const FREELY_HELD_BYTES = 8_000_000;
/** Of gaps, repeats and rows that are passed over. */
export const MOST_EXAMPLES = 20;
export const MOST_WARNINGS = 100;
/** Of a bad row's place, and of its reason. */
export const MOST_FAULT_CHARACTERS = 500;
/** Entries of a cache of dates, times, numbers or sites. */
export const MOST_REMEMBERED = 50_000;
/** A time with its offset has 29. */
export const MOST_REMEMBERED_CHARACTERS = 64;
/** What is parsed in one go, however the bytes arrive. */
export const MOST_CHUNK_BYTES = 256 * 1024;
/** The header is looked for among these and one more. */
export const MOST_TITLE_ROWS = 30;

/** What a column holds is told from so many of its first cells. */
export const ROWS_TO_JUDGE_BY = 500;
/** A table's first rows are held to settle what one cell leaves open. */
export const TABLE_SAMPLE = { count: 200_000, characters: 16_000_000 };
/** A field that is null is often left out, so one JSON item does not show them all. */
export const JSON_SAMPLE = { count: 1000, characters: 2_000_000 };
/** Items of a nested JSON list wait so long for the fields that follow it. */
export const JSON_HELD = { count: 50_000, characters: 8_000_000 };
