import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { customerInputSchema } from '#contracts';
import { formatDay, InputError } from '#domain';
import { dailyMessage, lines, oneSlotMessage, POINT, zipOf } from '#fixtures';
import { DayCollector, Inspection, LIMITS, readEvents, readEventSites, readMembers, readReadings } from '#meter-files';
import { findShippedProgram } from '#programs';
import { bytesOf, readFile, SLOTS, timeOf } from './read-file';
import { readAllRecords, readListWith } from './wording';
import { sheetRow, workbookParts } from './workbook-parts';

const HEADER = 'site,start,kwh\n';
const START = '2024-07-24T00:00';
const ITEM = `{"site":"a","start":"${START}","kwh":1}`;
const SHEET = sheetRow('site', 'start', 'kwh') + sheetRow('a', START, 1);
const MESSAGE = '<SBD-MSG><JPMGRP><JPTRM><JP06116>20240724</JP06116><JP06219>1</JP06219><JPM00010>';
/** A megabyte of blank lines in under two kB. Gzip files may follow each other. */
const BLANKS = gzipSync(`${' '.repeat(49_999)}\n`.repeat(20));

const times = (length, make) => Array.from({ length }, (_, index) => make(index));
const workbook = (parts, rows = SHEET) => zipOf({ ...workbookParts(rows), ...parts }, 0);
/** For a limit that takes too long to reach. */
const lower = (limits) => Object.entries(limits).forEach(([name, value]) => jest.replaceProperty(LIMITS, name, value));
afterEach(() => jest.restoreAllMocks());

const READERS = {
  readings: (bytes) => readFile(bytes, { skipBadRows: true, revision: 0 }),
  events: (bytes) => readListWith(readEvents, bytes, findShippedProgram('tokyo-gas-2024')),
  acceptances: (bytes) => readListWith(readEventSites, bytes, ['e1']),
  members: (bytes) => readListWith(readMembers, bytes),
  customers: (bytes) => readAllRecords(bytes, customerInputSchema),
};

async function refusalOf(content, read = READERS.readings) {
  const error = await read(bytesOf(content)).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

/** A file without an end must be refused before `mostBytes` of it are taken. */
async function refusalOfEndless(start, piece, mostBytes, read?) {
  function* chunks() {
    yield Buffer.from(start);
    for (let [taken, index] = [0, 0]; taken < mostBytes;) {
      const pieces = [];
      for (const end = taken + 8000; taken < end; index += 1) {
        pieces.push(Buffer.from(typeof piece === 'function' ? piece(index) : piece));
        taken += pieces.at(-1).length;
      }
      yield Buffer.concat(pieces);
    }
    throw new Error(`${mostBytes} bytes were taken without a refusal`);
  }
  return refusalOf(chunks(), read);
}

const BOMB = zipOf({ 'a.csv': Buffer.alloc(21_000_000, '\n') }, 1);
const TOO_LONG = 'a row, a JSON item or an XML text runs past 100,000 characters; close any open quotation';
const TOO_DEEP = 'the content is nested more than 32 deep; send flat records';
const TOO_WIDE = 'the row has more than 1,000 columns; remove those';
const [X, LONG_CELL] = ['x'.repeat(1000), 'x'.repeat(2001)];

describe('a file without an end is refused near its start', () => {
  it.each([
    ['a CSV line', HEADER, X, `line 2: ${TOO_LONG}`],
    ['an open quotation', `${HEADER}"`, `${X}\n`, `line 2: ${TOO_LONG}`],
    ['columns', HEADER, `${'a,'.repeat(1000)}a\n`, `line 2: ${TOO_WIDE}`],
    ['long cells', HEADER, `a,${LONG_CELL},1\n`, 'line 2, column 2: the cell has more than 2,000 characters; shorten'],
    ['a JSON line', `${ITEM}\n{"site":"`, X, `line 2: ${TOO_LONG}`],
    ['a JSON string', `[${ITEM},"`, X, `[1]: ${TOO_LONG}`],
    ['a JSON item', '[{"a":[', '{},'.repeat(100), `[0]: ${TOO_LONG}`],
    ['JSON beside the list', '{"meta":[', '1,'.repeat(100), `[0]: ${TOO_LONG}`],
    ['JSON nesting', '[', '['.repeat(100), `[0]: ${TOO_DEEP}`],
    ['JSON fields', '[', (index) => `{"field${index}":1},`, `[0]: ${TOO_WIDE}`],
    ['XML nesting', MESSAGE, '<a>'.repeat(100), `line 1: ${TOO_DEEP}`],
    ['an XML text', MESSAGE, X, `line 1: ${TOO_LONG}`],
    ['an XML comment', `${MESSAGE}<!--`, X, `line 1: ${TOO_LONG}`],
    ['XML attributes', `${MESSAGE}<a`, (index) => ` a${index}=""`, `line 1: ${TOO_LONG}`],
    ['a DOCTYPE', '<?xml version="1.0"?>\n<!DOCTYPE a [', '<!ENTITY b "c">', 'line 2: XML with a DOCTYPE is not read'],
    ['a gzip bomb', '', BLANKS, 'gzip: the file unpacks to more than 500 times its size; send it unpacked'],
  ])('%s', async (_, start, piece, message) => {
    expect(await refusalOfEndless(start, piece, 250_000)).toContain(message);
  });

  it.each([
    ['XML elements', '<a/>'.repeat(100), 450_000, 'more than 100,000 elements and attributes; split the record'],
    ['XML texts', `<a>${X.repeat(50)}</a>`, 17_000_000, 'spreads over more than 16,000,000 characters; split'],
  ])('%s', async (_, piece, mostBytes, message) => {
    expect(await refusalOfEndless(MESSAGE, piece, mostBytes)).toMatch(
      new RegExp(`^line 1: one XML record.*${message}`),
    );
  });

  it('bad rows', async () => {
    expect(await refusalOfEndless(HEADER, `a,${START},x\n`, 1_600_000)).toMatch(/^more than 10000 rows are bad/);
  });

  it('deep JSON lines, which are bad rows', async () => {
    const deep = `{"a":${'['.repeat(32)}${']'.repeat(32)}}\n`;
    const strictly = (bytes) => readFile(bytes);
    expect(await refusalOfEndless(`${ITEM}\n`, deep, 250_000, strictly)).toContain(
      'line 2: JSON is nested at most 32 deep',
    );
  });

  it('days of one site', async () => {
    lower({ daysOfSite: 100 });
    const day = (index) => `a,${formatDay(index)}${','.repeat(48)}\n`;
    expect(await refusalOfEndless(`site,date,${SLOTS.map(timeOf)}\n`, day, 300_000)).toBe(
      'line 102: one site has more than 100 days; check the dates, or split the file',
    );
  });

  const point = (site) => `<JPMR00010><JP06400>${site}</JP06400><JP06122>1</JP06122></JPMR00010>\n`;
  it.each([
    [{ fileBytes: 50_000 }, HEADER, '\n', 'the file has more than 50,000 bytes, as sent or unpacked; split the file'],
    [{ fileBytes: 900_000 }, '', BLANKS, 'gzip: the file has more than 900,000 bytes, as sent or unpacked'],
    [{ rows: 5000 }, HEADER, '\n', 'line 5001: the file has more than 5,000 lines or rows; split the file'],
    [{ rows: 2000 }, '[', `${ITEM},`, '[1999]: the file has more than 2,000 lines or rows'],
    [{ heldBytes: 50_000 }, 'PK\x03\x04', X, 'a zip, or a workbook with its shared texts, has more than 50,000 bytes'],
    [{ messageMeters: 100 }, MESSAGE, point, 'line 101: the message has more than 100 meters; send it in parts'],
  ])('%j', async (limits, start, piece, message) => {
    lower(limits);
    expect(await refusalOfEndless(start, piece, 250_000)).toContain(message);
  });

  const MEMBERS = 'contract_id,customer_id,supply_point,supply_start,supply_end,member_start,member_end,exporting';
  it.each([
    [
      'events',
      'events',
      'event_id,date,start,end,direction,price',
      'e1,2024-07-24,17:00,18:00,down,33',
      'more than 50 events',
    ],
    ['acceptances', 'eventSites', 'event_id,supply_point', `e1,${POINT}`, 'more than 50 rows do not fit in memory'],
    ['members', 'members', MEMBERS, `c,k,${POINT},2024-07-01,,,,`, 'more than 50 members do not fit in memory'],
    ['customers', 'records', 'id,kind,name', 'k1,company,髙橋商店', 'more than 50 records'],
  ])('a list of %s', async (reader, limit, header, row, message) => {
    lower({ [limit]: 50 });
    // The first 200,000 cells are taken before any is read.
    expect(await refusalOfEndless(`${header}\n`, `${row}\n`, 3_000_000, READERS[reader])).toMatch(
      new RegExp(`^line 52: .*${message}; split the file`),
    );
  });
});

describe('a file of any reader is refused for', () => {
  it.each(Object.keys(READERS))('a zip bomb, before any of it is unpacked: %s', async (reader) => {
    // With its data spoilt, unpacking it would be another error.
    expect(await refusalOf(Buffer.from(BOMB).fill(255, 35, 100), READERS[reader])).toBe(
      'part "a.csv": the file unpacks to more than 500 times its size; send it unpacked',
    );
  });
});

describe('a whole file is refused for', () => {
  const withExtra = () => [new Uint8Array(), { extra: { 7: new Uint8Array(60_000) } }];
  const sheets = (count) => workbookParts(SHEET, { sheets: '<sheet name="a" r:id="a"/>'.repeat(count) });
  const meters = (from) => times(60, (meter) => ({ meter: from + meter, kwh: 1 }));

  it.each([
    ['the zip has more than 5,000 entries', () => zipOf(Object.fromEntries(times(5001, (name) => [name, ''])), 0)],
    [
      "the zip's list of contents has more than 1,000,000 bytes",
      () => Buffer.from(zipSync(Object.fromEntries(times(17, (name) => [name, withExtra()])))),
    ],
    ['the file is packed more than 3 times over', () => gzipSync(zipOf({ a: gzipSync(zipOf({ b: HEADER })) }))],
    [`line 2: ${TOO_LONG}`, () => `${HEADER}${times(101, () => X)}\n`],
    ['line 2, column site: a site or an id has more than 200 characters', () => `${HEADER}${X},${START},1`],
    ['JP06121: a site or an id has more than 200', () => oneSlotMessage('20240724', 1, [{ meter: X, kwh: 1 }])],
    ['JP06125: the cell has more than 2,000', () => oneSlotMessage('20240724', 1, [{ kwh: LONG_CELL }])],
    ['part "xl/workbook.xml": the workbook has more than 2,000 sheets', () => workbook(sheets(2000))],
    [`sheet "7月", row 3: ${TOO_WIDE}`, () => workbook({}, `${SHEET}<row><c r="XFD3"><v>1</v></c></row>`)],
    [
      'sheet "7月", row 3, column 1: the cell has more than 2,000',
      () =>
        workbook(
          { 'xl/texts.xml': `<sst><si><t>${X.repeat(30)}</t></si></sst>` },
          `${SHEET}<row><c t="s"><v>0</v></c></row>`,
        ),
    ],
    [`part "xl/one.xml", line 1: ${TOO_DEEP}`, () => workbook({}, '<a>'.repeat(40))],
  ])('%s', async (message, make) => {
    expect(await refusalOf(make())).toContain(message);
  });

  const strings = (count) => workbook({ 'xl/texts.xml': `<sst>${`<si><t>${X}</t></si>`.repeat(count)}</sst>` });
  it.each([
    [{ sharedStrings: 9 }, 'part "xl/texts.xml": the workbook has more than 9 shared texts', strings(10)],
    [{ heldBytes: 20_000 }, 'part "xl/texts.xml": a zip, or a workbook with its shared texts, has more', strings(10)],
    [{ styles: 2 }, 'part "xl/styles.xml": the workbook has more than 2 cell formats; save it as CSV', workbook({})],
    [{ workbookIndexBytes: 400 }, 'part "xl/styles.xml": the workbook\'s lists of sheets and formats', workbook({})],
    [{ fileBytes: 9000 }, 'part "xl/one.xml": the file has more than 9,000 bytes', workbook(sheets(50))],
    [{ messageMeters: 100 }, 'more than 100 meters', dailyMessage('20240724', { 1: meters(0), 2: meters(60) })],
    [
      { siteDaysInMemory: 10 },
      'line 7: more than 10 sites and days of sites do not fit in memory; split the file by site, or give Node more',
      HEADER + lines(times(6, (site) => `s${site},${START},1`)),
    ],
  ])('%j', async (limits, message, content) => {
    lower(limits);
    expect(await refusalOf(content)).toContain(message);
  });

  it('a bomb that is packed twice, though each layer is within the ratio', async () => {
    lower({ packingRatio: 2000 });
    expect(await refusalOf(gzipSync(BOMB))).toContain(
      'part "a.csv": the file unpacks to more than 2,000 times its size',
    );
  });

  it('more days than one part of an upload may have', () => {
    lower({ siteDaysOfPart: 2 });
    const collector = new DayCollector(new Inspection(), 'siteDaysOfPart');
    const add = (line) => collector.add({ site: `s${line}`, day: 0, firstSlot: 0, wh: [1], line });
    [1, 2].forEach(add);
    expect(() => add(3)).toThrow('line 3: more than 2 days fall to sites that are checked together; split the file');
  });
});

describe('XML that declares', () => {
  const DECLARATIONS = [
    ['a DOCTYPE', '<!DOCTYPE a [<!ENTITY b "1"><!ENTITY c "&b;&b;">]>'],
    ['a DOCTYPE', '<!DOCTYPE a SYSTEM "a.dtd">'],
    ['an ENTITY declaration', '<!ENTITY b SYSTEM "b.xml">'],
  ];

  it.each(DECLARATIONS)('%s is refused as a message, wherever its chunks end: %s', async (what, declaration) => {
    const xml = `<!--${X.repeat(99)}-->\n${declaration}${oneSlotMessage('20240724', 1, [{ kwh: '&c;' }])}`;
    for (let cut = 99_008; cut < 99_020; cut += 1) {
      expect(await refusalOf([xml.slice(0, cut), xml.slice(cut)])).toBe(
        `line 2: XML with ${what} is not read; remove it`,
      );
    }
  });

  it.each(DECLARATIONS)('%s is refused in each part of a workbook: %s', async (what, declaration) => {
    for (const [path, xml] of Object.entries(workbookParts(SHEET))) {
      expect(await refusalOf(workbook({ [path]: declaration + xml }))).toBe(
        `part "${path}", line 1: XML with ${what} is not read; remove it`,
      );
    }
  });

  it('nothing may not use an entity either', async () => {
    expect(await refusalOf(oneSlotMessage('20240724', 1, [{ kwh: '&b;' }]))).toContain('undefined entity');
  });
});

describe('within the limits', () => {
  it('readings that are all alike are no bomb', async () => {
    const values = SLOTS.map(() => '0.500').join();
    const rows = times(2200 * 31, (row) => `s${Math.floor(row / 31)},${formatDay(19_905 + (row % 31))},${values}`);
    const text = lines(`site,date,${SLOTS.map(timeOf)}`, rows);
    let count = 0;
    for await (const runs of readReadings([gzipSync(text)], new Inspection())) count += runs.length;
    expect(text.length).toBeGreaterThan(20_000_000);
    expect(count).toBe(rows.length);
  });

  it('a cell and a row may be as long and as wide as is stated', async () => {
    const others = times(996, (column) => `c${column}`);
    const text = `site,start,kwh,note,${others}\n${'a'.repeat(200)},${START},1,${X}${X},${others}`;
    expect((await readFile(text)).report.readings).toBe(1);
  });

  it('a row may be coloured to the edge of its sheet, and a sheet may have any number of merged cells', async () => {
    lower({ xmlNodes: 50 });
    const rows = `${SHEET}<row><c r="XFD3" s="1"/></row>${'<mergeCell ref="A1:B1"/>'.repeat(100)}`;
    expect((await readFile(workbook({}, rows))).report.readings).toBe(1);
  });

  it('a list in an object is read like any other, at any length', async () => {
    const items = times(3000, (site) => ({ site: `s${site}`, start: START, usage: 250, unit: 'Wh' }));
    const chunks = JSON.stringify({ readings: items, count: 3000 }).match(/.{1,8000}/g);
    expect((await readFile(chunks)).report).toMatchObject({ readings: 3000, totalKwh: '750' });
    expect(await refusalOf(JSON.stringify({ readings: [...items.slice(0, 2), {}] }), readFile)).toMatch(
      /^readings\[2\]/,
    );
  });

  it('a 00:00 that ends its date is known at a site past those that are remembered', async () => {
    const rows = times(90_000, (site) => `s${site},2024-07-24 23:30,1`);
    const chunks = lines('site,end,kwh', rows, 's89999,2024-07-24 00:00,2').match(/[^]{1,60000}/g);
    let last;
    for await (const runs of readReadings(bytesOf(chunks), new Inspection())) last = runs.at(-1) ?? last;
    expect([formatDay(last.day), last.firstSlot]).toEqual(['2024-07-24', 47]);
  });

  it('warnings stop at a hundred, and a bad row is told in short', async () => {
    const sheets = times(150, (name) => `<sheet name="${name}" state="hidden"/>`).join('');
    const { warnings } = (await readFile(zipOf(workbookParts(SHEET, { sheets })))).report;
    expect(warnings.slice(99)).toEqual([
      'sheet "99" is hidden, and is not read',
      'warnings after the first 100 are left out',
    ]);

    const { badRows } = (await readFile(lines(ITEM, `{"${X}":[1,2]}`), { skipBadRows: true })).report;
    expect(badRows.map(({ place }) => place.length)).toEqual([501]);
  });
});
