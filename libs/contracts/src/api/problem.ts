import { z } from 'zod';

export const PROBLEM_MEDIA_TYPE = 'application/problem+json';

export const PROBLEM_STATUSES = {
  'invalid-request': 400,
  unauthenticated: 401,
  forbidden: 403,
  'not-found': 404,
  conflict: 409,
  'too-large': 413,
  'unsupported-media-type': 415,
  'invalid-input': 422,
  'broken-rules': 422,
  'too-many-requests': 429,
  internal: 500,
  unavailable: 503,
} as const;

export type ProblemKind = keyof typeof PROBLEM_STATUSES;

export function problemTypeOf(kind: string): string {
  return `urn:setsuden:problem:${kind}`;
}

/** RFC 9457. */
export const problemSchema = z.object({
  type: z.string().meta({ examples: Object.keys(PROBLEM_STATUSES).map(problemTypeOf) }),
  title: z.string(),
  status: z.int(),
  detail: z.string().describe('The place and the cause.'),
  errors: z.array(z.object({ place: z.string(), reason: z.string() })).optional(),
});

export type ProblemDocument = z.infer<typeof problemSchema>;
