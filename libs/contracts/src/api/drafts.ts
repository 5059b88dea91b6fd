import { z } from 'zod';
import { phraseSchema } from '#i18n';
import { instantSchema } from '../fields';
import { draftVersionSchema, eventParams, eventPlanSchema, expectedDraft } from './events';
import { bodyExpecting, expectedSchema } from './expected';
import { programParams, type Route } from './route';

const draftSchema = z.object({
  event: eventPlanSchema.describe('Ready to be previewed or called as it is.'),
  savedAt: instantSchema,
  savedBy: z.string(),
  version: draftVersionSchema,
  callAt: instantSchema.optional().describe('Set while it waits to be called by the clock.'),
  failure: phraseSchema.optional().describe('Why it could not be called then. It is not tried again.'),
});
export type Draft = z.infer<typeof draftSchema>;

export const saveDraft = {
  method: 'POST',
  path: '/v1/programs/:programId/drafts',
  owner: 'dispatch',
  roles: ['operator'],
  summary: 'Keep an event as a draft, or replace the draft of its id',
  description: 'Nobody is called or told. A draft may break rules, unless it is to be called by the clock.',
  params: programParams,
  body: eventPlanSchema.extend({
    callAt: instantSchema
      .optional()
      .describe("It is then called in the saver's name, to those who are members by then, if it breaks no rule."),
    expected: expectedSchema(expectedDraft),
  }),
  response: draftSchema,
} satisfies Route;

export const listDrafts = {
  method: 'GET',
  path: '/v1/programs/:programId/drafts',
  owner: 'dispatch',
  roles: ['operator', 'auditor'],
  summary: "List a program's drafts",
  params: programParams,
  response: z.object({ items: z.array(draftSchema) }),
} satisfies Route;

export const discardDraft = {
  method: 'DELETE',
  path: '/v1/programs/:programId/drafts/:eventId',
  owner: 'dispatch',
  roles: ['operator'],
  summary: 'Discard a draft',
  params: eventParams,
  body: bodyExpecting({ draftVersion: draftVersionSchema }),
  response: draftSchema,
} satisfies Route;
