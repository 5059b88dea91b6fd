import { z } from 'zod';
import { instantSchema } from '../fields';
import { SERVICES } from '../services';
import { flagSchema, type Route } from './route';

export const catchUp = {
  method: 'POST',
  path: '/v1/catch-up',
  owner: 'gateway',
  roles: ['operator'],
  changesNothing: true,
  summary: 'Wait until all services have worked through what was accepted so far',
  description: 'Answers within half a minute. Ask again while `waitingFor` names a service.',
  query: z.strictObject({
    skipsNotices: flagSchema.describe('Do not wait for mail and webhooks, which can take hours.'),
  }),
  response: z.object({
    waitingFor: z.enum(SERVICES).nullable(),
    problems: z.array(z.string()).describe('What keeps that service from working, if anything does.'),
  }),
} satisfies Route;

export const clockSchema = z.object({ now: instantSchema, isSimulated: z.boolean() });
export type ClockState = z.infer<typeof clockSchema>;

export const getClock = {
  method: 'GET',
  path: '/v1/clock',
  owner: 'gateway',
  roles: ['operator', 'support', 'auditor'],
  summary: "Read the platform's time",
  response: clockSchema,
} satisfies Route;

export const advanceClock = {
  method: 'POST',
  path: '/v1/clock/advance',
  owner: 'gateway',
  roles: [],
  summary: 'Move simulated time forward',
  description:
    'Only on a platform that was created with SETSUDEN_SIMULATED_TIME. The services catch up first, and then do what has fallen due.',
  body: z.strictObject({ to: instantSchema }),
  response: clockSchema,
} satisfies Route;

export const endSimulation = {
  method: 'POST',
  path: '/v1/clock/end-simulation',
  owner: 'gateway',
  roles: [],
  summary: 'Change to real time, for good',
  response: clockSchema,
} satisfies Route;
