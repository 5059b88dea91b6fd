import { z } from 'zod';
import { programSchema } from '#domain';
import { programParams, type Route } from './route';

export const programVersionSchema = z.object({ version: z.int().min(1), document: programSchema });
export type ProgramVersion = z.infer<typeof programVersionSchema>;

export const listPrograms = {
  method: 'GET',
  path: '/v1/programs',
  owner: 'enrollment',
  roles: ['operator', 'billing'],
  summary: 'List the newest version of each program',
  response: z.object({ items: z.array(programVersionSchema) }),
} satisfies Route;

export const getProgram = {
  method: 'GET',
  path: '/v1/programs/:programId',
  owner: 'enrollment',
  roles: ['operator', 'billing'],
  summary: 'Read a program document',
  params: programParams,
  query: z.strictObject({
    version: z.coerce.number<number>().int().min(1).max(1_000_000).optional().describe('The newest if left out.'),
  }),
  response: programVersionSchema,
} satisfies Route;

export const publishProgram = {
  method: 'PUT',
  path: '/v1/programs/:programId',
  owner: 'enrollment',
  roles: [],
  summary: 'Create a program, or publish its next version',
  description: 'An event keeps the version that it was called under. An unchanged document makes no new version.',
  params: programParams,
  body: programSchema,
  response: programVersionSchema,
} satisfies Route;
