import { z } from 'zod';
import {
  eventPricesSchema,
  marketAreaSchema,
  MOST_REPLAYED_DAYS,
  NO_ASSUMPTIONS,
  programSchema,
  valueAssumptionsSchema,
  valueReportSchema,
} from '#domain';
import { phraseSchema } from '#i18n';
import { decimalSchema, instantSchema } from '../fields';
import { eventInputSchema } from './events';
import type { Route } from './route';

const findingsSchema = z.object({
  value: valueReportSchema.describe('With the response. `netKwh` is then just what was put in.'),
  forNothing: z
    .object({
      useKwh: decimalSchema,
      biasPercent: decimalSchema.nullable(),
      paidKwh: decimalSchema,
      costYen: decimalSchema,
    })
    .describe('With the readings as they are, when nobody responded.'),
});
export type WhatIfFindings = z.infer<typeof findingsSchema>;

const planSchema = z.strictObject({
  program: programSchema.describe('It need not be published.'),
  events: z
    .array(
      eventInputSchema.omit({ id: true }).extend({
        area: marketAreaSchema.nullable().default(null).describe('Null calls every site.'),
        prices: eventPricesSchema.default({}),
      }),
    )
    .min(1)
    .max(MOST_REPLAYED_DAYS),
  responsePercent: z
    .int()
    .min(0)
    .max(100)
    .describe("By how much every site is taken to change its use in an event's hours."),
  assumptions: valueAssumptionsSchema.default(NO_ASSUMPTIONS),
});
export type TrialPlan = z.infer<typeof planSchema>;

const trialSchema = z.object({
  id: z.uuid(),
  requestedAt: instantSchema,
  sitesOf: z
    .enum(['program', 'all'])
    .describe("Those that the program's last ten events called, or every site while it has had none."),
  progress: z.object({ done: z.int(), of: z.int() }),
  failure: phraseSchema.nullable(),
  findings: findingsSchema.nullable().describe('Null until it is done.'),
});
export type TrialView = z.infer<typeof trialSchema>;

export const startTrial = {
  method: 'POST',
  path: '/v1/trials',
  owner: 'baseline',
  roles: ['operator'],
  summary: 'Try events that never were on the stored readings, in the background',
  description: 'Nobody is called, told or paid. Three can run at once, and each is kept for a week.',
  body: planSchema,
  status: 202,
  response: trialSchema,
} satisfies Route;

export const getTrial = {
  method: 'GET',
  path: '/v1/trials/:trialId',
  owner: 'baseline',
  roles: ['operator'],
  summary: "Read a trial's progress, and then what it found",
  params: z.object({ trialId: z.uuid() }),
  response: trialSchema,
} satisfies Route;
