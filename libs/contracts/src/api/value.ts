import { z } from 'zod';
import { programIdSchema, valueAssumptionsSchema, valueReportSchema } from '#domain';
import { LANGUAGES } from '#i18n';
import { dateSchema } from '../fields';
import { historyEntrySchema } from '../history';
import { expectedSchema } from './expected';
import { programParams, type Route } from './route';

export const valueRangeSchema = z.strictObject({
  from: dateSchema.optional().describe("The first day of an event. Left out, the program's first."),
  through: dateSchema.optional(),
});

export const getValue = {
  method: 'GET',
  path: '/v1/programs/:programId/value',
  owner: 'gateway',
  roles: ['operator', 'auditor'],
  summary: "Read what a program's events cost and earned, by event, month and season",
  description: 'Events that have not ended are left out.',
  params: programParams,
  query: valueRangeSchema,
  response: valueReportSchema,
} satisfies Route;

export const exportValue = {
  ...getValue,
  path: '/v1/programs/:programId/value/export',
  summary: 'Download the same as a table for Excel',
  query: valueRangeSchema.extend({ language: z.enum(LANGUAGES).default('ja') }),
  answersWith: 'text/csv',
  response: z.string(),
} satisfies Route;

const revision = z.int().min(0).describe('How often they have been set.');

const storedSchema = z.object({
  programId: programIdSchema,
  ...valueAssumptionsSchema.shape,
  revision,
  history: z.array(historyEntrySchema),
});
export type StoredAssumptions = z.infer<typeof storedSchema>;

export const getValueAssumptions = {
  method: 'GET',
  path: '/v1/programs/:programId/value-assumptions',
  owner: 'dispatch',
  roles: ['operator', 'auditor'],
  summary: "Read the retailer's own figures that a program's value rests on",
  params: programParams,
  response: storedSchema,
} satisfies Route;

export const setValueAssumptions = {
  ...getValueAssumptions,
  method: 'PUT',
  roles: ['operator'],
  summary: 'Set the margin, the worth of a point, and the peak hours with their price',
  description: 'They change no reward, and hold for past events too.',
  body: valueAssumptionsSchema.extend({ expected: expectedSchema({ revision }) }),
} satisfies Route;
