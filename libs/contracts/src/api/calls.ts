import { z } from 'zod';
import { retailerIdSchema, supplyPointSchema } from '../fields';
import { eventParams, siteEventParams } from './events';
import { pageQuery, pageSchema, type Route } from './route';

export const callSchema = z.object({
  supplyPoint: supplyPointSchema,
  contractId: retailerIdSchema,
  isAccepted: z.boolean(),
  isHeldBack: z.boolean().describe('It is in the control group: not told, and not paid.'),
  isWithdrawn: z
    .boolean()
    .describe("The contract has turned out to be no member on the event's day, and is not measured."),
});

export const listCalls = {
  method: 'GET',
  path: '/v1/programs/:programId/events/:eventId/calls',
  owner: 'dispatch',
  roles: ['operator', 'auditor'],
  summary: 'List who was called to an event',
  params: eventParams,
  query: pageQuery(supplyPointSchema),
  response: pageSchema(callSchema),
} satisfies Route;

export const acceptEvent = {
  method: 'PUT',
  path: '/v1/programs/:programId/events/:eventId/acceptances/:supplyPoint',
  owner: 'dispatch',
  roles: ['operator'],
  summary: 'Record that a member accepted an event, before it ends',
  params: siteEventParams,
  response: z.object({ isAccepted: z.literal(true) }),
} satisfies Route;
