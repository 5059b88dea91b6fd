import { z } from 'zod';
import {
  appraisalSchema,
  demandResponseSchema,
  pricedEventSchema,
  programCostsSchema,
  valueAssumptionsSchema,
} from '#domain';
import { dateSchema, endsOnSchema, retailerIdSchema, supplyPointSchema } from '../fields';
import { advanceClock, clockSchema } from './platform';
import { type Operation, programParams } from './route';
import { valueRangeSchema } from './value';

/** Carries the secret by which a service knows the gateway. */
export const INTERNAL_TOKEN_HEADER = 'x-setsuden-internal-token';

/** Says, percent-encoded, on whose behalf the gateway calls. */
export const ACTOR_HEADER = 'x-setsuden-actor';

/** Says, as a percent-encoded JSON list, who made the caller's key, who made theirs, and so on. */
export const MAKERS_HEADER = 'x-setsuden-makers';

/** Says, as percent-encoded JSON, what a member may see of the contract that a request names. */
export const MEMBER_HEADER = 'x-setsuden-member';

/** Says, percent-encoded, which customer a member is. */
export const CUSTOMER_HEADER = 'x-setsuden-customer';

export const tenureSchema = z.object({
  contractId: retailerIdSchema,
  supplyPoint: supplyPointSchema,
  startsOn: dateSchema.describe("The holder's first day of supply."),
  endsOn: endsOnSchema,
  takenOverOn: dateSchema.nullable().describe('Set for a successor. What was issued before is not theirs to see.'),
  passesOn: dateSchema.nullable().describe('Set where a successor is to take over.'),
});
export type Tenure = z.infer<typeof tenureSchema>;

export interface MemberAccess extends Tenure {
  readonly customerId: string;
  readonly applicantId: string | null;
}

export const listTenures = {
  method: 'GET',
  path: '/internal/tenures/:customerId',
  params: z.object({ customerId: retailerIdSchema }),
  response: z.object({ items: z.array(tenureSchema) }),
} satisfies Operation;

// The three parts of a program's value.

export const listPricedEvents = {
  method: 'GET',
  path: '/internal/value/:programId/events',
  params: programParams,
  query: valueRangeSchema,
  response: z.object({
    program: demandResponseSchema,
    assumptions: valueAssumptionsSchema,
    events: z.array(pricedEventSchema),
  }),
} satisfies Operation;

export const listAppraisals = {
  method: 'GET',
  path: '/internal/value/:programId/appraisals',
  params: programParams,
  response: z.object({ items: z.array(appraisalSchema.extend({ eventId: z.string() })) }),
} satisfies Operation;

export const sumProgramCosts = {
  method: 'GET',
  path: '/internal/value/:programId/costs',
  params: programParams,
  response: programCostsSchema,
} satisfies Operation;

const problemsSchema = z.object({ problems: z.array(z.string()) });

/** What every service answers to the gateway alone. No part of the public API. */
export const internalRoutes = {
  listProblems: { method: 'GET', path: '/internal/problems', response: problemsSchema },
  catchUp: {
    method: 'POST',
    path: '/internal/catch-up',
    body: z.object({ withinMs: z.int().min(1).max(60_000) }),
    response: problemsSchema.extend({ isCaughtUp: z.boolean(), awaitsOthers: z.boolean() }),
  },
  getClock: { method: 'GET', path: '/internal/clock', response: clockSchema },
  advanceClock: { method: 'POST', path: '/internal/clock/advance', body: advanceClock.body, response: clockSchema },
  endSimulation: { method: 'POST', path: '/internal/clock/end-simulation', response: clockSchema },
} satisfies Record<string, Operation>;
