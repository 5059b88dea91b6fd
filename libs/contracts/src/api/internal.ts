import { z } from 'zod';
import { advanceClock, clockSchema } from './platform';
import type { Operation } from './route';

/** Carries the secret by which a service knows the gateway. */
export const INTERNAL_TOKEN_HEADER = 'x-setsuden-internal-token';

/** Says, percent-encoded, on whose behalf the gateway calls. */
export const ACTOR_HEADER = 'x-setsuden-actor';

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
