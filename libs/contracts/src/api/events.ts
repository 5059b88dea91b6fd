import { z } from 'zod';
import { directionSchema, programIdSchema } from '#domain';
import {
  dateSchema,
  decimalSchema,
  instantSchema,
  periodSchema,
  retailerIdSchema,
  supplyPointSchema,
  timeOfDaySchema,
} from '../fields';
import { numberCursorSchema, pageQuery, pageSchema, programParams, type Route } from './route';

export const eventInputSchema = z.strictObject({
  id: retailerIdSchema.describe('Unique within the program.'),
  date: dateSchema,
  start: timeOfDaySchema,
  end: timeOfDaySchema.meta({ examples: ['18:00'] }),
  direction: directionSchema,
  unitPrice: decimalSchema.optional().describe('Per kWh. May be left out where the program fixes it.'),
});
export type EventInput = z.infer<typeof eventInputSchema>;

export const eventSchema = z.object({
  programId: programIdSchema,
  programVersion: z.int(),
  ...eventInputSchema.shape,
  unitPrice: decimalSchema,
  period: periodSchema,
  isImported: z.boolean(),
});

const calledEventSchema = eventSchema.extend({ calledAt: instantSchema, calledSites: z.int() });
export type CalledEvent = z.infer<typeof calledEventSchema>;

const eventParams = programParams.extend({ eventId: retailerIdSchema });
export const siteEventParams = eventParams.extend({ supplyPoint: supplyPointSchema });

export const callEvent = {
  method: 'POST',
  path: '/v1/programs/:programId/events',
  owner: 'dispatch',
  roles: ['operator'],
  summary: 'Call an event',
  description: "Calls and notifies all who are members on the event's day. The same event again changes nothing.",
  params: programParams,
  body: eventInputSchema,
  status: 201,
  response: calledEventSchema,
} satisfies Route;

export const listEvents = {
  method: 'GET',
  path: '/v1/programs/:programId/events',
  owner: 'dispatch',
  roles: ['operator', 'billing'],
  summary: "List a program's events, in the order in which they were called",
  params: programParams,
  query: pageQuery(numberCursorSchema),
  response: pageSchema(calledEventSchema),
} satisfies Route;

export const getEvent = {
  method: 'GET',
  path: '/v1/programs/:programId/events/:eventId',
  owner: 'dispatch',
  roles: ['operator', 'billing'],
  summary: 'Read an event',
  params: eventParams,
  response: calledEventSchema,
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
