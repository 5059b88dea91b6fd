import fc from 'fast-check';
import { z } from 'zod';
import { check } from '#domain';
import { phraseSchema } from '#i18n';
import { postHeadersSchema } from './api/route';
import { allRoutes } from './api/routes';
import { allMessages, publishedSchemas } from './messages/catalog';

const seed = Number(process.env.SEED ?? 20240724);
const JAPANESE = /[\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Han}]/u;

const MALFORMED = [
  ...[undefined, null, true, [], [null], {}, { unknown: 1 }],
  ...[0, -1, 0.5, 1e30],
  ...['', '.', '\0', '-1', '0000-01-01', '2024-02-30', '9'.repeat(30), 'x'.repeat(20_000)],
  ...fc.sample(fc.jsonValue({ maxDepth: 2 }), { seed, numRuns: Number(process.env.RUNS ?? 10) }),
];

/** A value that is wrong as a whole never reaches the checks within, so each part is tried on its own. */
function partsOf(schemas) {
  const parts = new Set<z.ZodType>();
  const override = ({ zodSchema }) => parts.add(zodSchema);
  for (const schema of schemas.filter(Boolean)) {
    for (const io of ['input', 'output'] as const) z.toJSONSchema(schema, { io, unrepresentable: 'any', override });
  }
  return [...parts];
}

function reasonsOf(schemas) {
  const faults = partsOf(schemas).flatMap((part) => MALFORMED.flatMap((value) => check(part, value).faults));
  return [...new Map(faults.map(({ reason }) => [JSON.stringify(reason), reason])).values()];
}

const isWorded = (reason) =>
  phraseSchema.safeParse(reason).success && JAPANESE.test(reason.ja) && !/undefined|\[object /.test(reason.ja);

it.each([
  ['routes', [postHeadersSchema, ...allRoutes.flatMap(({ params, query, body }) => [params, query, body])]],
  ['messages', [...publishedSchemas.values(), ...allMessages.map(([, { schema }]) => schema)]],
])(`refuses what is malformed in the %s with phrases alone (seed ${seed})`, (_, schemas) => {
  const reasons = reasonsOf(schemas);

  expect(reasons.filter((reason) => !isWorded(reason))).toEqual([]);
  expect(reasons.map(({ code }) => code)).toEqual(expect.arrayContaining(['required', 'expected-supply-point']));
});

it('would notice a plain message deep in a schema', () => {
  const item = z.object({ id: z.string().regex(/^\d+$/, 'expected digits').optional() });
  expect(() => reasonsOf([z.object({ items: z.array(item) })])).toThrow('is not valid JSON');
});
