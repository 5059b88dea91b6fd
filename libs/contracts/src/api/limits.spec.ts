import { z } from 'zod';
import { mostBytesOf, MOST_JSON_BYTES } from './limits';
import { allRoutes } from './routes';

function listsIn(schema) {
  if (typeof schema !== 'object' || schema === null) return [];
  return [...(schema.type === 'array' ? [schema] : []), ...Object.values(schema).flatMap(listsIn)];
}

// A list past its limit is refused at once. Without one, each of a million bad items would get an error of its own.
it('bounds every list in a body that may be large', () => {
  const large = allRoutes.filter((route) => route.body && mostBytesOf(route).json === MOST_JSON_BYTES);
  const unbounded = large.filter(({ body }) =>
    listsIn(z.toJSONSchema(body, { io: 'input' })).some(({ maxItems }) => maxItems === undefined),
  );
  expect(large.length).toBeGreaterThan(30);
  expect(unbounded.map(({ operationId }) => operationId)).toEqual([]);
});
