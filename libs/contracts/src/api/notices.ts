import { z } from 'zod';
import { languageSchema, noticeKindSchema, programIdSchema, rewardUnitSchema, STATEMENT_KINDS } from '#domain';
import { phraseSchema, zodMessage } from '#i18n';
import {
  dateSchema,
  decimalSchema,
  instantSchema,
  periodSchema,
  retailerIdSchema,
  revisionSchema,
  supplyPointSchema,
} from '../fields';
import { phrase } from '../phrases';
import { contractParams } from './contracts';
import { eventParams, eventSchema } from './events';
import { NOTICE_VARIANTS } from './notice-settings';
import { flagSchema, newestFirstSchema, numberCursorSchema, pageQuery, pageSchema, type Route } from './route';

const factsSchema = z
  .object({
    ...eventSchema.pick({ date: true, start: true, end: true, direction: true, unitPrice: true }).shape,
    eventRevision: revisionSchema,
    noticeDueAt: instantSchema.describe('Of a call: by when the terms promise it.'),
    needsAcceptance: z.boolean(),
    asksToAccept: z.boolean().describe('Accepting has an effect, and the member was not known to have accepted.'),
    unit: rewardUnitSchema.describe('Of the price and the amounts.'),
    kwh: decimalSchema.describe('Left out where no baseline could be made.'),
    amount: decimalSchema.describe('With the bonuses, and without the tax.'),
    tax: decimalSchema,
    lapsed: decimalSchema.describe('The part that will not be paid.'),
    period: periodSchema,
    stage: z.enum(STATEMENT_KINDS),
    on: dateSchema.describe('The day from which it holds. For a statement, the last day to object.'),
    variant: z.enum(NOTICE_VARIANTS),
    isCorrection: z.boolean(),
    isSetOff: z.boolean(),
    isLate: z.boolean(),
    isForfeited: z.boolean(),
    isPassedOn: z.boolean(),
    isReduction: z.boolean(),
  })
  .partial()
  .describe('What the text says, as it was when the notice was made. Each kind has its own.');
export type NoticeFacts = z.infer<typeof factsSchema>;

/** Also what a webhook's body lists. */
const noticeSchema = z.object({
  id: z.uuid(),
  kind: noticeKindSchema,
  programId: programIdSchema,
  contractId: retailerIdSchema,
  supplyPoint: supplyPointSchema,
  customerId: retailerIdSchema
    .nullable()
    .describe('Whose it is: show it to nobody else. Null for an old answer whose asker is unknown.'),
  eventId: retailerIdSchema.nullable(),
  language: languageSchema,
  subject: z.string(),
  text: z.string(),
  facts: factsSchema,
  page: z.string().describe("The path of the member's page that it is about."),
  createdAt: instantSchema,
});
export type Notice = z.infer<typeof noticeSchema>;

const inboxItemSchema = noticeSchema.extend({ readAt: instantSchema.nullable() });
export type InboxItem = z.infer<typeof inboxItemSchema>;

export const readInbox = {
  method: 'GET',
  path: '/v1/contracts/:contractId/inbox',
  owner: 'notification',
  roles: ['operator', 'support'],
  summary: "Read a contract's notices, newest first",
  params: contractParams,
  query: pageQuery(numberCursorSchema).extend({
    customerId: retailerIdSchema
      .optional()
      .describe("One holder's. Without it, those of all who have held the contract."),
  }),
  response: pageSchema(inboxItemSchema).extend({ unread: z.int() }),
} satisfies Route;

export const markNoticeRead = {
  method: 'PUT',
  path: '/v1/contracts/:contractId/inbox/:noticeId/read',
  owner: 'notification',
  roles: ['operator'],
  summary: 'Mark a notice as read',
  params: contractParams.extend({ noticeId: z.uuid() }),
  response: inboxItemSchema,
} satisfies Route;

export const channelSchema = z.enum(['email', 'webhook', 'line']);
export type ChannelName = z.infer<typeof channelSchema>;

const deliveryStatusSchema = z
  .enum(['queued', 'sent', 'kept', 'failed', 'expired', 'stopped'])
  .describe(
    '`sent`: the server took it. `kept`: no SMTP server is configured. ' +
      "`expired`: its event ended or changed first. `stopped`: the address or the endpoint was given up first, or the notice turned out to be another customer's.",
  );
export type DeliveryStatus = z.infer<typeof deliveryStatusSchema>;

export const failureCauseSchema = z
  .enum([
    'sender-refused',
    'server-unavailable',
    'deferred',
    'mailbox-full',
    'recipient-refused',
    'no-such-address',
    'endpoint-failed',
    'line-unavailable',
    'line-refused',
    'quota-used-up',
    'cap-reached',
    'unknown',
  ])
  .describe("The first two are the operator's to mend. `unknown` is for some failures that release 0.1 stored.");
export type FailureCause = z.infer<typeof failureCauseSchema>;

export const deliveryFilter = {
  programId: programIdSchema.optional(),
  eventId: retailerIdSchema.optional(),
  contractId: retailerIdSchema.optional(),
  kind: noticeKindSchema.optional(),
  channel: channelSchema.optional(),
  cause: failureCauseSchema.optional(),
  withinDays: z.coerce.number<number>().int().min(1).max(366).optional().describe('Queued since then, in real time.'),
};

const deliverySchema = z.object({
  id: z.int(),
  notice: noticeSchema,
  channel: channelSchema,
  to: z.string().describe("An e-mail address, a LINE user's id, or a webhook's id."),
  status: deliveryStatusSchema,
  attempts: z.int(),
  cause: failureCauseSchema.nullable().describe('Of its failure, while it is failed, being tried again, or expired.'),
  lastError: z.string().nullable(),
  lastErrorPhrase: phraseSchema.optional().describe("Left out where the error is in the other server's words."),
  sentAt: instantSchema.nullable(),
});
export type DeliveryView = z.infer<typeof deliverySchema>;

export const listDeliveries = {
  method: 'GET',
  path: '/v1/deliveries',
  owner: 'notification',
  roles: ['operator', 'support'],
  summary: 'Read the deliveries on all channels, sent or not, oldest first',
  query: pageQuery(numberCursorSchema).extend({
    ...deliveryFilter,
    status: deliveryStatusSchema.optional(),
    onlyFailures: flagSchema.describe('Those that have a `cause`.'),
    newestFirst: newestFirstSchema,
  }),
  response: pageSchema(deliverySchema),
} satisfies Route;

const byChannel = z.object({ email: z.int(), webhook: z.int(), line: z.int() });
const tally = z.partialRecord(deliveryStatusSchema, z.int());

export const countDeliveries = {
  method: 'GET',
  path: '/v1/programs/:programId/events/:eventId/delivery-counts',
  owner: 'notification',
  roles: ['operator', 'auditor'],
  summary: "Count an event's notices, and what became of them",
  params: eventParams,
  response: z.object({
    items: z.array(
      z.object({
        kind: noticeKindSchema,
        notices: z.int(),
        read: z.int(),
        withoutMail: z
          .int()
          .describe('The member has no address or chose LINE alone, or the program does not mail this kind.'),
        email: tally,
        webhook: tally,
        line: tally,
        retrying: byChannel.describe('Those of the queued whose last attempt failed.'),
        held: byChannel.describe('Those of the queued that wait for quiet hours to end.'),
      }),
    ),
  }),
} satisfies Route;

const unsubscribing = {
  path: '/v1/unsubscribe/:token',
  owner: 'notification',
  roles: 'anyone',
  params: z.object({ token: z.uuid(zodMessage(phrase('link-damaged'))) }),
  answersWith: 'text/html',
  response: z.string(),
} as const;

export const showUnsubscribePage = {
  ...unsubscribing,
  method: 'GET',
  summary: "Show the page behind a mail's unsubscribe link",
  description: 'Changes nothing, because mail scanners follow links.',
} satisfies Route;

export const unsubscribe = {
  ...unsubscribing,
  method: 'POST',
  summary: "Stop a program's mail to an address, in one click (RFC 8058)",
  streams: ['application/x-www-form-urlencoded', 'multipart/form-data'],
} satisfies Route;

const accepting = {
  path: '/v1/accept/:token',
  owner: 'notification',
  roles: 'anyone',
  params: z.object({ token: z.string().regex(/^\d{1,15}-[\w-]{22}$/, zodMessage(phrase('link-damaged'))) }),
  answersWith: 'text/html',
  response: z.string(),
} as const;

export const showAcceptancePage = {
  ...accepting,
  method: 'GET',
  summary: "Show the page behind a call's link: that one event, and a button to accept it",
  description: 'Changes nothing, because mail scanners follow links.',
} satisfies Route;

export const acceptByLink = {
  ...accepting,
  method: 'POST',
  summary: "Accept an event from a call's link, without signing in",
  query: z.strictObject({ revision: z.coerce.number<number>().int().describe('Of the event, as the page showed it.') }),
  streams: ['application/x-www-form-urlencoded'],
} satisfies Route;
