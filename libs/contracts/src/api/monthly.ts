import { z } from 'zod';
import { monthSchema, programIdSchema } from '#domain';
import { dateSchema, decimalSchema, localizedSchema, retailerIdSchema, supplyPointSchema } from '../fields';
import { comparisonSchema } from './explanations';
import { programParams, type Route } from './route';

const progressSchema = z.object({
  programId: programIdSchema,
  eventId: retailerIdSchema.describe('Under which its result will stand, once the month has ended.'),
  name: localizedSchema,
  month: monthSchema,
  from: dateSchema,
  through: dateSchema,
  amount: decimalSchema.nullable(),
  unitPrice: decimalSchema.nullable(),
  soFar: comparisonSchema
    .extend({ isOnTarget: z.boolean() })
    .nullable()
    .describe('Up to the last day whose readings have come. Null before the first.'),
});
export type MonthlyProgress = z.infer<typeof progressSchema>;

export const getMonthlyProgress = {
  method: 'GET',
  path: '/v1/programs/:programId/monthly-progress/:supplyPoint',
  owner: 'baseline',
  roles: ['operator', 'support', 'auditor'],
  summary: "Read how a site stands against this month's targets",
  description: 'A member who does not take part on all of its days has none.',
  params: programParams.extend({ supplyPoint: supplyPointSchema }),
  response: z.object({ items: z.array(progressSchema) }),
} satisfies Route;
