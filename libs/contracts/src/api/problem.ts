import { z } from 'zod';

export const PROBLEM_MEDIA_TYPE = 'application/problem+json';

/** RFC 9457. */
export const problemSchema = z.object({
  type: z.string().meta({ examples: ['urn:setsuden:problem:invalid-request'] }),
  title: z.string(),
  status: z.int(),
  detail: z.string().describe('The place and the cause.'),
  errors: z.array(z.object({ place: z.string(), reason: z.string() })).optional(),
});

export type ProblemDocument = z.infer<typeof problemSchema>;
