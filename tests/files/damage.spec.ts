import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { InputError } from '#domain';
import { confirmedMessage, dailyMessage, lines, POINT, readFile, SLOTS, timeOf, zipOf } from '../support/meter-files';

const seed = Number(process.env.SEED ?? 20240724);
const LONG = lines(
  '題,単位:Wh',
  'site,date,時刻,使用量',
  ['0:30', '1:00', '24:00'].map((time) => `${POINT},24/07/2024,${time},"1,234.5"`),
);
const FILES = [
  LONG,
  lines(`site;date;${SLOTS.map(timeOf).join(';')}`, `a;令和6年7月1日;${SLOTS.join(';')}`),
  JSON.stringify({ readings: [{ site: 'a', start: '2024-07-24T08:00:00Z', kwh: -1.5e-3 }] }),
  `{"site":"a","date":"2024-07-24","kwh":[${SLOTS}]}\n`,
  dailyMessage('20240724', { 1: [{ kwh: '1' }, { meter: '2', kwh: '2' }] }),
  confirmedMessage('20240724', [{ values: [['1', '2', '3']] }]),
  gzipSync(LONG),
  zipOf({ 'a.csv': LONG }),
].map((content) => Buffer.from(content));

const anyEdit = fc.record({
  at: fc.nat(),
  removed: fc.nat(6),
  added: fc.oneof(fc.uint8Array({ maxLength: 3 }), fc.constantFrom(...'0123456789,;.:/-"\n<>{}[]e ').map(Buffer.from)),
});

it(`a damaged file gives readings, or an error for its sender (seed ${seed})`, async () => {
  const outcomes = new Set();
  const property = fc.asyncProperty(
    fc.constantFrom(...FILES),
    fc.array(anyEdit, { maxLength: 3 }),
    fc.boolean(),
    async (file, edits, skipBadRows) => {
      const damaged = edits.reduce((bytes, { at, removed, added }) => {
        const start = at % bytes.length;
        return Buffer.concat([bytes.subarray(0, start), added, bytes.subarray(start + removed)]);
      }, file);
      const outcome = await readFile(damaged, { skipBadRows, revision: 0 }).catch((error) =>
        error instanceof InputError ? undefined : Promise.reject(error),
      );
      outcomes.add(outcome === undefined ? 'refused' : 'read');
    },
  );
  await fc.assert(property, { seed, numRuns: Number(process.env.RUNS ?? 1500), unbiased: true });
  expect([...outcomes].sort()).toEqual(['read', 'refused']);
});
