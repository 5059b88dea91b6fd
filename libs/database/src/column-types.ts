import pg from 'pg';

/** The driver's list leaves out arrays. */
type TypeId = Parameters<typeof pg.types.getTypeParser>[0];

// By default a date becomes midnight in the machine's time zone, and a bigint a string.
pg.types.setTypeParser(pg.types.builtins.DATE, (text) => text);
pg.types.setTypeParser(pg.types.builtins.INT8, (text) => {
  if (!Number.isSafeInteger(Number(text))) throw new RangeError(`${text} is too large to hold exactly`);
  return Number(text);
});

// The driver reads an array character by character, which for the usual ones takes longer than all the rest of their row.
const [INT_ARRAY, TEXT_ARRAY] = [1007, 1009] as unknown as [TypeId, TypeId];
for (const type of [INT_ARRAY, TEXT_ARRAY]) {
  const parse = pg.types.getTypeParser(type) as (text: string) => unknown;
  pg.types.setTypeParser(type, (text): unknown => {
    if (text === '{}') return [];
    return type === INT_ARRAY && /^\{[-\d,]+\}$/.test(text) ? JSON.parse(`[${text.slice(1, -1)}]`) : parse(text);
  });
}
