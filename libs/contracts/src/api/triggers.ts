import { z } from 'zod';
import { decisionSchema, eventPricesSchema, programIdSchema, triggerRuleSchema } from '#domain';
import { zodMessage } from '#i18n';
import { dateSchema, emailSchema, retailerIdSchema } from '../fields';
import { historyEntrySchema } from '../history';
import { phrase } from '../phrases';
import { bodyExpecting, expectedSchema } from './expected';
import { pageQuery, pageSchema, programParams, type Route } from './route';

const triggerIdSchema = z
  .string()
  .regex(/^[a-z0-9][a-z0-9-]{0,39}$/, zodMessage(phrase('expected-trigger-id')))
  .describe('It ends the ids of its events.');
const triggerParams = programParams.extend({ triggerId: triggerIdSchema });
const revision = z.int().min(0).describe('How often it has been saved. 0 expects that there is none of this id.');

const settings = {
  name: z.string().trim().min(1).max(100),
  mode: z.enum(['off', 'propose', 'call']).describe('`propose` saves a draft, and `call` calls by itself.'),
  rule: triggerRuleSchema,
  tells: z
    .array(emailSchema)
    .max(20)
    .default([])
    .describe('The staff who are mailed when it fires, is blocked, or lacks its data.'),
};

const triggerSchema = z.object({
  programId: programIdSchema,
  id: triggerIdSchema,
  ...settings,
  revision,
  history: z.array(historyEntrySchema),
});
export type Trigger = z.infer<typeof triggerSchema>;

export const triggerDecisionSchema = decisionSchema.extend({
  triggerId: triggerIdSchema,
  triggerName: z.string(),
  mode: settings.mode,
  isFinal: z.boolean().describe('Until its hours are over, it tries again as data comes.'),
  eventId: retailerIdSchema.nullable().describe('Of the event or the draft, where it has fired.'),
});
export type TriggerDecision = z.infer<typeof triggerDecisionSchema>;

const ofTrigger = {
  path: '/v1/programs/:programId/triggers/:triggerId',
  owner: 'dispatch',
  roles: ['operator'],
  params: triggerParams,
  response: triggerSchema,
} as const;

export const saveTrigger = {
  ...ofTrigger,
  method: 'PUT',
  summary: 'Set a rule by which events are proposed or called',
  description: "It overrides none of the program's rules, nor its ceiling or budget, and fires at most once for a day.",
  body: z.strictObject({ ...settings, expected: expectedSchema({ revision }) }),
} satisfies Route;

export const removeTrigger = {
  ...ofTrigger,
  method: 'DELETE',
  summary: 'Remove a trigger',
  description: 'Its events, drafts and decisions stay.',
  body: bodyExpecting({ revision }),
} satisfies Route;

export const listTriggers = {
  method: 'GET',
  path: '/v1/programs/:programId/triggers',
  owner: 'dispatch',
  roles: ['operator', 'auditor'],
  summary: "List a program's triggers",
  params: programParams,
  response: z.object({ items: z.array(triggerSchema) }),
} satisfies Route;

export const listTriggerDecisions = {
  method: 'GET',
  path: '/v1/programs/:programId/triggers/:triggerId/decisions',
  owner: 'dispatch',
  roles: ['operator', 'auditor'],
  summary: 'List what a trigger made of each day and why, newest first',
  params: triggerParams,
  query: pageQuery(dateSchema),
  response: pageSchema(triggerDecisionSchema),
} satisfies Route;

export const replayTrigger = {
  method: 'POST',
  path: '/v1/programs/:programId/trigger-replays',
  owner: 'dispatch',
  roles: ['operator'],
  changesNothing: true,
  summary: 'See which events a trigger would have called on past days',
  description:
    "By the newest terms and ceiling, with no other event and no budget. A day's prices count as known from 10:30 on " +
    'the day before, and a reserve from its `UPDATE` line. `POST /v1/trials` gives the cost and value of the events.',
  params: programParams,
  body: z.strictObject({ rule: triggerRuleSchema, from: dateSchema, through: dateSchema }),
  response: z.object({
    days: z.array(decisionSchema.omit({ slots: true }).extend({ prices: eventPricesSchema })),
  }),
} satisfies Route;
