// Reads the files that cost the most memory, with the built readers. It prints how each ended, and the peak of this
// process. Names given as arguments choose among them.
import { existsSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { InputError } from '#domain';
import { DayCollector, Inspection, readReadings } from '#meter-files';

const HEADER = 'site,start,kwh\n';
const MESSAGE = '<SBD-MSG><JPMGRP><JPTRM><JP06116>20240724</JP06116><JP06219>1</JP06219><JPM00010>';
const BLANKS = `${' '.repeat(65_000)}\n`;
const siteOf = (number) => String(number).padStart(22, '0');
const times = (length, make) => Array.from({ length }, (_, index) => make(index));

function* repeated(start, count, piece, end = '') {
  yield Buffer.from(start);
  for (let index = 0; index < count;) {
    let text = '';
    while (text.length < 65_000 && index < count) text += piece(index++);
    yield Buffer.from(text);
  }
  yield Buffer.from(end);
}

function workbook(rows, strings = '') {
  const parts = {
    'xl/workbook.xml': '<workbook><sheets><sheet name="a" id="a"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Id="a" Target="a.xml"/><Relationship Type="/sharedStrings" Target="b.xml"/></Relationships>`,
    'xl/a.xml': `<worksheet>${rows}</worksheet>`,
    'xl/b.xml': `<sst>${strings}</sst>`,
  };
  const entries = Object.entries(parts).map(([path, xml]) => [path, Buffer.from(xml)]);
  return [zipSync(Object.fromEntries(entries), { level: 0 })];
}

const FILES = {
  'gzip in gzip': () => [gzipSync(Buffer.concat(Array(10_000).fill(gzipSync(BLANKS.repeat(16)))))],
  'endless zip': () => repeated('PK\x03\x04', Infinity, () => BLANKS),
  'endless line': () => repeated(HEADER, Infinity, () => ','.repeat(1000)),
  'a site in each chunk': () => repeated(HEADER, 5000, (site) => `${siteOf(site)},2024-07-24T00:00,1\n${BLANKS}`),
  'endless sites': () =>
    repeated(HEADER, Infinity, (site) => `${siteOf(site)},2024-07-24T00:00,1\n${siteOf(site)},2024-07-24T00:30,1\n`),
  'JSON of empty objects': () => repeated('[', Infinity, () => `{"a":[${'{},'.repeat(30_000)}{}]},`),
  'JSON of empty rows': () =>
    repeated(
      `[{"site":"a","start":"2024-07-24T00:00","kwh":1,${times(997, (name) => `"c${name}":1`)}}`,
      Infinity,
      () => ',{}',
    ),
  'XML elements': () => repeated(MESSAGE, Infinity, () => '<a/>'),
  'XML meters': () =>
    repeated(
      MESSAGE,
      200_000,
      (site) => `<JPMR00010><JP06400>${siteOf(site)}</JP06400><JP06122>1</JP06122></JPMR00010>`,
      '</JPM00010></JPTRM></JPMGRP></SBD-MSG>',
    ),
  'sheet of far cells': () => workbook('<row><c r="ALL1"><v>1</v></c></row>'.repeat(100_000)),
  'sheet of one long text': () =>
    workbook(`<row>${'<c t="s"><v>0</v></c>'.repeat(50)}</row>`.repeat(5000), `<si><t>${'あ'.repeat(2000)}</t></si>`),
};

/** As an upload is read. */
async function outcomeOf(bytes) {
  const inspection = new Inspection({ skipBadRows: true, revision: 0 });
  const collector = new DayCollector(inspection, 'siteDaysOfPart');
  try {
    for await (const runs of readReadings(bytes, inspection)) for (const run of runs) collector.add(run);
    return `${collector.finish().length} days`;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** On Linux `maxRSS` starts at the parent's. */
function peakKb() {
  if (!existsSync('/proc/self/status')) return process.resourceUsage().maxRSS;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]);
}

const outcomes = {};
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(FILES)) {
  outcomes[name] = await outcomeOf(FILES[name]());
}
console.log(JSON.stringify({ outcomes, peakMb: Math.round(peakKb() / 1024) }));
