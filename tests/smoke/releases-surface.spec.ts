import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { breaksBetween, surface } from '../support/surface';

const RELEASES = 'tests/releases';
const { KEEP_RELEASE } = process.env;
const fileOf = (release) => `${RELEASES}/${release}/surface.txt.gz`;
let current;

beforeAll(async () => {
  current = await surface();
  if (!KEEP_RELEASE) return;
  mkdirSync(`${RELEASES}/${KEEP_RELEASE}`, { recursive: true });
  writeFileSync(fileOf(KEEP_RELEASE), gzipSync(current.join('\n')));
}, 240_000);

it.each(readdirSync(RELEASES))('keeps every route, topic, field and flag of release %s', (release) => {
  expect(
    breaksBetween(
      gunzipSync(readFileSync(fileOf(release)))
        .toString()
        .split('\n'),
      current,
    ),
  ).toEqual([]);
});

it.each([
  'GET /v1/settlement-events admits billing',
  'setsuden.settlement-events.v1.data always has tax',
  'setsuden.settlement-events.v1.data.amount: string',
  'setsuden.settlement-events.v1.data.amount is never null',
  'problem conflict is a 409',
  'code event-has-ended',
  'setsuden.bills.v1.action = void',
  'setsuden readings check --json',
])('would notice the loss of "%s"', (line) => {
  expect(
    breaksBetween(
      current,
      current.filter((each) => each !== line),
    ),
  ).toEqual([line]);
});

it('would notice a field that callers must now send, unless it is inside a new one', () => {
  const bill = 'POST /v1/bills/commit application/json.bills[]';
  const added = [`${bill} needs tariff`, `${bill}.extra: object`, `${bill}.extra needs id`];
  expect(breaksBetween(current, [...current, ...added])).toEqual([added[0]]);
});

it('would notice a new need of a kind of rule that was there, but not of a new kind', () => {
  const needOf = (kind) => `program.events.rules[] needs zone only if program.events.rules[].rule = ${kind}`;
  expect(breaksBetween(current, [...current, needOf('hours'), needOf('zones')])).toEqual([needOf('hours')]);
});
