import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { encode } from 'iconv-lite';
import { bankAccountSchema, contractInputSchema, customerInputSchema } from '#contracts';
import { InputError } from '#domain';
import { confirmedMessage, dailyMessage, lines, oneSlotMessage, POINT, zipOf } from '#fixtures';
import { readEvents, readEventSites, readMembers } from '#meter-files';
import { findShippedProgram } from '#programs';
import { readFile, SLOTS, timeOf } from './read-file';
import { readAllRecords, readListWith } from './wording';
import { workbookParts } from './workbook-parts';

const seed = Number(process.env.SEED ?? 20240724);
/** For each reader. */
const RUNS = Number(process.env.RUNS ?? 200);

/** A list of objects in every format. A workbook is left as its parts, so that they can be damaged before it is packed. */
function inEveryFormat(objects) {
  const rows = [Object.keys(objects[0]), ...objects.map(Object.values)];
  const text = (delimiter, quote = '') =>
    lines(rows.map((row) => row.map((cell) => quote + cell + quote).join(delimiter)));
  const texts = [...new Set(rows.flat())];
  const cellOf = (value, column) => {
    const address = column < 26 ? ` r="${String.fromCharCode(65 + column)}1"` : '';
    if (typeof value === 'number') return `<c${address}><v>${value}</v></c>`;
    if (value === '2024-07-24') return `<c${address} s="1"><v>45497</v></c>`;
    return `<c${address} t="s"><v>${texts.indexOf(value)}</v></c>`;
  };
  return [
    text(',', '"'),
    encode(text('\t'), 'cp932'),
    encode(text(';'), 'utf16'),
    JSON.stringify(objects),
    JSON.stringify({ count: objects.length, items: objects }),
    lines(objects.map((object) => JSON.stringify(object))),
    workbookParts(lines(rows.map((row, index) => `<row r="${index + 1}">${row.map(cellOf).join('')}</row>`)), {
      strings: texts.map((each) => `<si><t>${each}</t></si>`).join(''),
    }),
  ];
}

const recordsOf = (schema) => (chunks) => readAllRecords(chunks, schema);
const listOf = async (...given) => (await readListWith(...given)).list;
const DATE = '2024-07-24';

const READERS = {
  readings: {
    read: async (chunks, skipBadRows) => (await readFile(chunks, { skipBadRows, revision: 0 })).readings,
    files: [
      ...inEveryFormat(['00:00', '00:30'].map((time) => ({ site: POINT, start: `${DATE} ${time}+09:00`, kwh: 0.25 }))),
      ...inEveryFormat([{ site: 'a', 年月日: DATE, ...Object.fromEntries(SLOTS.map((slot) => [timeOf(slot), slot])) }]),
      lines(
        '題,単位:Wh',
        'site,date,時刻,使用量',
        ['0:30', '1:00', '24:00'].map((time) => `${POINT},24/07/2024,${time},"1,234.5"`),
      ),
      lines('site,日付,コマ,value,unit', 'a,令和6年7月1日,48,▲1,kW', '合計,,,1,'),
      `{"site":"a","date":"${DATE}","kwh":[${SLOTS}]}\n`,
      oneSlotMessage('20240724', 35, [{ kwh: '1' }, { site: 'b' }]),
      dailyMessage('20240724', { 1: [{ kwh: '1' }, { meter: '2', kwh: '2' }] }),
      confirmedMessage('20240724', [{ values: [['1', '2', '3']] }]),
    ],
  },
  events: {
    read: (chunks) => listOf(readEvents, chunks, findShippedProgram('tokyo-gas-2024')),
    files: inEveryFormat([{ event_id: 'e1', date: DATE, start: '17:00', end: '24:00', 種別: '下げDR', price: 47.5 }]),
  },
  acceptances: {
    read: async (chunks) => [...(await listOf(readEventSites, chunks, ['e1'])).get('e1')],
    files: inEveryFormat([POINT, 'b'].map((site) => ({ event_id: 'e1', supply_point: site, 回答: '参加' }))),
  },
  members: {
    read: (chunks) => listOf(readMembers, chunks),
    files: inEveryFormat([
      {
        ...{ contract_id: 'c1', customer_id: 7, supply_point: POINT, supply_start: DATE, supply_end: '2025/4/1' },
        ...{ member_start: 'R6.8.1', member_end: '', exporting: 'なし' },
      },
    ]),
  },
  contracts: {
    read: recordsOf(contractInputSchema),
    files: inEveryFormat([{ id: 'c1', customerId: 'k1', supplyPoint: POINT, startsOn: DATE, meteringDay: 5 }]),
  },
  customers: {
    read: recordsOf(customerInputSchema),
    files: inEveryFormat([{ id: 'k1', name: '髙橋商店', kind: 'company', email: 'k1@example.com' }]),
  },
  accounts: {
    read: recordsOf(bankAccountSchema),
    files: inEveryFormat([
      {
        ...{ customerId: 'k1', bankCode: '0001', branchCode: '001', accountNumber: '1234567' },
        ...{ accountType: 'ordinary', holderName: 'タカハシ' },
      },
    ]),
  },
};

/** What random bytes would hardly ever hit on. */
const WORDS = [
  ...'0123456789,;.:/-"\n\r\t<>{}[]e \\&',
  ...[
    '',
    '-1',
    '0.5',
    '1e99',
    '1e999',
    '-1e999',
    '9'.repeat(30),
    '4294967296',
    'NaN',
    'null',
    'true',
    '合計',
    'kW',
    'UTC',
  ],
  ...[
    '0000-00-00',
    '1000-01-01',
    '9999-12-31',
    '9999-12-31 24:00-14:00',
    '1000-01-01T00:00+14:00',
    '24:00',
    '01/02/2024',
  ],
  ...['__proto__', 'constructor', '{}', '[]', '[1,2]', '[{"toString":1},2]', '{"length":2}', '\\u0000', '\\ud800'],
  ...['<a/>', '<row/>', '<c/>', '<![CDATA[1]]>', '&#0;', '&amp;', '<!DOCTYPE a>', 'XFD1', '../..', '\ufeff', '😀'],
];
const anyAddition = fc.oneof(
  { arbitrary: fc.constantFrom(...WORDS).map(Buffer.from), weight: 4 },
  fc.uint8Array({ maxLength: 4 }),
);
const anyEdit = fc.record({
  kind: fc.constantFrom('splice', 'overwrite', 'word', 'word', 'value', 'repeat', 'cut'),
  at: fc.nat(),
  length: fc.nat(60),
  added: anyAddition,
});
const TOKENS = { word: /[\w.:\x80-\xff-]+/g, value: /"[^"]*"|<(\w+)>[^<]*<\/\1>/g };

function edited(content, edits) {
  return edits.reduce((bytes, { kind, at, length, added }) => {
    const replace = (start, removed, put = added) =>
      Buffer.concat([bytes.subarray(0, start), put, bytes.subarray(start + removed)]);
    const start = at % (bytes.length + 1);
    if (kind === 'splice') return replace(start, length % 7);
    if (kind === 'overwrite') return replace(start, added.length);
    if (kind === 'repeat') return replace(start, 0, bytes.subarray(start, start + length));
    if (kind === 'cut') return bytes.subarray(0, start);
    const tokens = [...bytes.toString('latin1').matchAll(TOKENS[kind])];
    const token = tokens[at % tokens.length];
    return token === undefined ? bytes : replace(token.index, token[0].length);
  }, Buffer.from(content));
}

function withEdits(file, edits) {
  if (file['xl/workbook.xml'] === undefined) return edited(file, edits);
  const parts = Object.entries(file);
  // The sheet, which is last, takes most of them.
  const editsOf = (index) => edits.filter(({ length }) => Math.min(length % 8, parts.length - 1) === index);
  return zipOf(Object.fromEntries(parts.map(([path, xml], index) => [path, edited(xml, editsOf(index))])), 1);
}

const PACKINGS = {
  gzip: (bytes) => gzipSync(bytes),
  zip: (bytes) => zipOf({ 'a.csv': bytes }, 1),
  stored: (bytes) => zipOf({ 'a.csv': bytes }, 0),
};
const anyPackings = fc.array(fc.constantFrom(...Object.keys(PACKINGS)), { maxLength: 2 });
const packed = (bytes, packings) => packings.reduce((inner, packing) => PACKINGS[packing](inner), bytes);

/** Damaged inside its archives, where no checksum tells, or outside them. */
const anyDamaged = (files) =>
  fc
    .tuple(fc.constantFrom(...files), fc.array(anyEdit, { minLength: 1, maxLength: 3 }), anyPackings, fc.nat(3))
    .map(([file, edits, packings, side]) =>
      side === 0 ? edited(packed(withEdits(file, []), packings), edits) : packed(withEdits(file, edits), packings),
    );

/** Most get past the look at their start, and so reach a parser. */
const STARTS = ['', '\x1f\x8b\x08', 'PK\x03\x04', 'PK\x05\x06', '\xff\xfe', '\xef\xbb\xbf', '[{', '{"', '<a>', 'a,b\n'];
const anyBytes = fc
  .tuple(
    fc.constantFrom(...STARTS),
    fc.oneof(
      fc.uint8Array({ maxLength: 300, size: 'max' }),
      fc.array(anyAddition, { maxLength: 40 }).map((all) => Buffer.concat(all)),
    ),
    anyPackings,
  )
  .map(([start, rest, packings]) => packed(Buffer.concat([Buffer.from(start, 'latin1'), rest]), packings));

describe.each(Object.entries(READERS))(`the reader of %s (seed ${seed})`, (_, { read, files }) => {
  async function outcomesOf(anyFile, numRuns) {
    const outcomes = new Set();
    const property = fc.asyncProperty(anyFile, fc.nat(), fc.boolean(), async (bytes, at, skipBadRows) => {
      const cut = at % (bytes.length + 1);
      const outcome = await read([bytes.subarray(0, cut), bytes.subarray(cut)], skipBadRows).then(
        () => 'read',
        (error) => (error instanceof InputError ? 'refused' : Promise.reject(error)),
      );
      outcomes.add(outcome);
    });
    await fc.assert(property, { seed, numRuns, unbiased: true });
    return [...outcomes].sort();
  }

  it('reads each file before it is damaged', async () => {
    for (const file of files) expect(await read([withEdits(file, [])], false)).not.toHaveLength(0);
  });

  it('gives a result or an input error for a damaged file', async () => {
    // Readings come in three times as many forms.
    expect(await outcomesOf(anyDamaged(files), Math.ceil((RUNS * files.length) / 7))).toEqual(['read', 'refused']);
  });

  it('does so for any bytes', async () => {
    expect(await outcomesOf(anyBytes, Math.ceil(RUNS / 3))).toContain('refused');
  });
});
