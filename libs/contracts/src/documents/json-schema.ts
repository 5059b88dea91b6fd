import { z } from 'zod';

export type Json = Record<string, unknown>;

export const LICENSE = 'Apache-2.0';

export function toJsonSchema(schema: z.ZodType, io: 'input' | 'output', target = 'draft-2020-12'): Json {
  const json = z.toJSONSchema(schema, {
    io,
    target,
    override: ({ jsonSchema }) => {
      // We take addresses that the format refuses, such as Japanese carriers' with two dots in a row.
      if (jsonSchema.format === 'email') delete jsonSchema.format;
      // Answers and events may gain fields, and a format says more than the long pattern that comes with it.
      if (io === 'output' && jsonSchema.additionalProperties === false) delete jsonSchema.additionalProperties;
      if (jsonSchema.format !== undefined) delete jsonSchema.pattern;
      if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
    },
  });
  delete json.$schema;
  return json;
}
