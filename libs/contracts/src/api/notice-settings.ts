import { z } from 'zod';
import {
  languageSchema,
  NOTICE_KINDS,
  noticeKindSchema,
  programIdSchema,
  quietHoursSchema,
  remindersSchema,
} from '#domain';
import { zodMessage } from '#i18n';
import { atMost, instantSchema } from '../fields';
import { phrase } from '../phrases';
import { expectedSchema } from './expected';
import type { Route } from './route';

const sendingRulesSchema = z.strictObject({
  reminders: remindersSchema.describe('For the programs that set none of their own.'),
  quietHours: quietHoursSchema.nullable().describe('Mail and LINE wait meanwhile, unless that would be too late.'),
  lineMonthlyCap: z
    .int()
    .min(0)
    .max(1_000_000_000)
    .nullable()
    .describe('The most LINE messages in a calendar month. Mail takes over beyond it.'),
});

const revisedRulesSchema = z.object({ ...sendingRulesSchema.shape, revision: z.int() });
export type SendingRules = z.infer<typeof revisedRulesSchema>;

export const getSendingRules = {
  method: 'GET',
  path: '/v1/sending-rules',
  owner: 'notification',
  roles: ['operator', 'auditor'],
  summary: 'Read the reminders, the quiet hours and the cap on LINE messages',
  response: revisedRulesSchema,
} satisfies Route;

export const setSendingRules = {
  method: 'PUT',
  path: '/v1/sending-rules',
  owner: 'notification',
  roles: ['operator'],
  summary: 'Set the reminders, the quiet hours and the cap on LINE messages',
  body: sendingRulesSchema.extend({ expected: expectedSchema({ revision: z.int().min(0) }) }),
  response: revisedRulesSchema,
} satisfies Route;

const templateTextSchema = z.strictObject({ subject: z.string().min(1).max(500), text: z.string().min(1).max(10_000) });
export type TemplateText = z.infer<typeof templateTextSchema>;

/** Notices of the kinds `result`, `statement` and `bonus` that their kind's template could not word truly. */
export const NOTICE_VARIANTS = ['withdrawn-result', 'shared-statement', 'takeover', 'withdrawn-bonus'] as const;
export type NoticeVariant = (typeof NOTICE_VARIANTS)[number];

export const TEMPLATE_KINDS = [...NOTICE_KINDS, ...NOTICE_VARIANTS] as const;
export type TemplateKind = (typeof TEMPLATE_KINDS)[number];

const templateParams = z.object({ kind: z.enum(TEMPLATE_KINDS), language: languageSchema });
const scopeQuery = z.strictObject({
  programId: programIdSchema
    .optional()
    .describe('For this program alone. Otherwise for all that have none of their own.'),
});

const templateSchema = z.object({
  ...templateParams.shape,
  ...templateTextSchema.shape,
  source: z.enum(['shipped', 'retailer', 'program']),
  variables: z.array(z.string()).readonly(),
});
export type Template = z.infer<typeof templateSchema>;

export const listTemplates = {
  method: 'GET',
  path: '/v1/notice-templates',
  owner: 'notification',
  roles: ['operator', 'auditor'],
  summary: 'Read the templates in force, with the variables that each can use',
  query: scopeQuery,
  response: z.object({ items: z.array(templateSchema) }),
} satisfies Route;

export const replaceTemplate = {
  method: 'PUT',
  path: '/v1/notice-templates/:kind/:language',
  owner: 'notification',
  roles: [],
  summary: 'Replace a template',
  description: 'Plain text, in Mustache. An unknown variable is refused.',
  params: templateParams,
  query: scopeQuery,
  body: templateTextSchema.extend({ expected: expectedSchema(templateTextSchema.shape) }),
  response: templateSchema,
} satisfies Route;

export const previewTemplate = {
  method: 'POST',
  path: '/v1/notice-templates/:kind/:language/previews',
  owner: 'notification',
  roles: ['operator'],
  changesNothing: true,
  summary: 'Fill a template with made-up figures',
  params: templateParams,
  body: templateTextSchema.extend({
    cases: z
      .array(z.string().max(100))
      .max(50)
      .default([])
      .describe('The variables for sections that hold, such as `isUp`.'),
  }),
  response: z.object({ subject: z.string(), text: z.string() }),
} satisfies Route;

export const resetTemplate = {
  method: 'DELETE',
  path: '/v1/notice-templates/:kind/:language',
  owner: 'notification',
  roles: [],
  summary: 'Remove a replacement, and read the template that is in force again',
  params: templateParams,
  query: scopeQuery,
  response: templateSchema,
} satisfies Route;

const webhookSchema = z.object({
  id: z.uuid(),
  url: z.string(),
  kinds: z.array(noticeKindSchema),
  programId: programIdSchema.nullable(),
  routesByCustomer: z.boolean(),
  createdAt: instantSchema,
  failuresInARow: z.int(),
});
export type WebhookView = z.infer<typeof webhookSchema>;

export const createWebhook = {
  method: 'POST',
  path: '/v1/webhooks',
  owner: 'notification',
  roles: ['operator'],
  summary: 'Have notices posted to an endpoint of yours',
  description:
    'As `{"notices": […]}`, up to 100 at a time, signed as Standard Webhooks specifies. An admin must have allowed its origin.',
  body: z.strictObject({
    url: z.url({ protocol: /^https?$/, error: zodMessage(phrase('expected-web-address')) }).max(...atMost(2000)),
    kinds: z
      .array(noticeKindSchema)
      .min(1)
      .max(100)
      .default([...NOTICE_KINDS]),
    programId: programIdSchema.nullable().default(null).describe('Null for all programs.'),
    routesByCustomer: z
      .boolean()
      .default(false)
      .describe(
        "The endpoint goes by a notice's `customerId`. Only then is it sent those for a contract's former holder.",
      ),
  }),
  status: 201,
  response: webhookSchema.extend({ secret: z.string().describe('Shown this once.') }),
} satisfies Route;

export const listWebhooks = {
  method: 'GET',
  path: '/v1/webhooks',
  owner: 'notification',
  roles: ['operator'],
  summary: 'List the webhooks',
  response: z.object({ items: z.array(webhookSchema) }),
} satisfies Route;

export const removeWebhook = {
  method: 'DELETE',
  path: '/v1/webhooks/:webhookId',
  owner: 'notification',
  roles: ['operator'],
  summary: 'Remove a webhook, and stop what is queued for it',
  params: z.object({ webhookId: z.uuid() }),
  response: webhookSchema,
} satisfies Route;

const originsSchema = z.strictObject({
  origins: z
    .array(
      z
        .url({ protocol: /^https?$/, error: zodMessage(phrase('expected-web-address')) })
        .max(...atMost(300))
        .regex(/^https?:\/\/[^/?#@*\\]+\/?$/i, zodMessage(phrase('expected-origin'))),
    )
    .max(100)
    .meta({ examples: [['https://hooks.example.com']] }),
});

export const allowWebhookOrigins = {
  method: 'PUT',
  path: '/v1/webhook-origins',
  owner: 'notification',
  roles: [],
  summary: 'Replace the list of hosts that webhooks may go to',
  description: 'It starts empty. Nothing more is posted to a host that is taken off it.',
  body: originsSchema.extend({ expected: expectedSchema({ origins: z.array(z.string().max(300)).max(100) }) }),
  response: originsSchema,
} satisfies Route;

export const listWebhookOrigins = {
  method: 'GET',
  path: '/v1/webhook-origins',
  owner: 'notification',
  roles: ['operator', 'auditor'],
  summary: 'List the hosts that webhooks may go to',
  response: originsSchema,
} satisfies Route;
