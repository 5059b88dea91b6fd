import { z } from 'zod';
import { areaSchema } from '#domain';
import { dateSchema, reasonSchema, retailerIdSchema, supplyPointSchema } from '../fields';
import { historyEntrySchema } from '../history';
import { programParams, type Route } from './route';

const exclusionInputSchema = z.strictObject({
  id: retailerIdSchema,
  date: dateSchema,
  areas: z.array(areaSchema).min(1).max(100).nullable().default(null).describe('Null for all.'),
  supplyPoints: z.array(supplyPointSchema).min(1).max(10_000).nullable().default(null).describe('Null for all.'),
  reason: reasonSchema,
});

const exclusionSchema = z.object({
  ...exclusionInputSchema.omit({ reason: true }).shape,
  isLifted: z.boolean(),
  history: z.array(historyEntrySchema),
});
export type Exclusion = z.infer<typeof exclusionSchema>;

export const excludeDay = {
  method: 'POST',
  path: '/v1/programs/:programId/excluded-days',
  owner: 'baseline',
  roles: ['operator'],
  summary: "Take a day, such as that of an outage, out of a program's baselines",
  description: 'The events that could have looked at it are measured again.',
  params: programParams,
  body: exclusionInputSchema,
  status: 201,
  response: exclusionSchema,
} satisfies Route;

export const listExcludedDays = {
  method: 'GET',
  path: '/v1/programs/:programId/excluded-days',
  owner: 'baseline',
  roles: ['operator', 'support', 'auditor'],
  summary: "List a program's excluded days",
  params: programParams,
  response: z.object({ items: z.array(exclusionSchema) }),
} satisfies Route;

export const liftExclusion = {
  method: 'POST',
  path: '/v1/programs/:programId/excluded-days/:exclusionId/lifting',
  owner: 'baseline',
  roles: ['operator'],
  summary: 'Let an excluded day count again',
  params: programParams.extend({ exclusionId: retailerIdSchema }),
  body: z.strictObject({ reason: reasonSchema }),
  response: exclusionSchema,
} satisfies Route;
