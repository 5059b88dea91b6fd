import type { z } from 'zod';
import { programSchema } from '#domain';
import { phraseSchema } from '#i18n';
import { billAnswerSchema } from '../api/bills';
import { closeSchema } from '../api/closes';
import { calledEventSchema, eventSchema } from '../api/events';
import { measurementExplanationSchema, rewardExplanationSchema } from '../api/explanations';
import { creditSchema, pointGrantSchema, totalsSchema } from '../api/ledger';
import { memberSchema } from '../api/members';
import { programVersionSchema } from '../api/programs';
import { uploadSummarySchema } from '../api/uploads';
import { type Json, toJsonSchema } from './json-schema';

/** They become the names of types in generated clients, so a released one stays. */
const NAMED: Readonly<Record<string, z.ZodType>> = {
  BillAnswer: billAnswerSchema,
  CalledEvent: calledEventSchema,
  Close: closeSchema,
  Credit: creditSchema,
  Event: eventSchema,
  LedgerTotals: totalsSchema,
  MeasurementExplanation: measurementExplanationSchema,
  Member: memberSchema,
  Phrase: phraseSchema,
  PointGrant: pointGrantSchema,
  Program: programSchema,
  ProgramVersion: programVersionSchema,
  RewardExplanation: rewardExplanationSchema,
  Upload: uploadSummarySchema,
};

/** Moves the named schemas out of `paths`, and leaves a reference wherever one stood. */
export function hoistNamedSchemas(paths: Json): { paths: Json; schemas: Json } {
  const schemas = Object.entries(NAMED).map(([name, schema]) => [name, toJsonSchema(schema, 'output')] as const);
  const names = new Map(schemas.map(([name, json]) => [JSON.stringify(json), name]));

  function withReferences(root: Json): Json {
    const text = JSON.stringify(root, (_, value: unknown) => {
      const name = value === root ? undefined : names.get(JSON.stringify(value));
      return name === undefined ? value : { $ref: `#/components/schemas/${name}` };
    });
    return JSON.parse(text) as Json;
  }
  return {
    paths: withReferences(paths),
    schemas: Object.fromEntries(schemas.map(([name, json]) => [name, withReferences(json)])),
  };
}
