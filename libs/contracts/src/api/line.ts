import { z } from 'zod';
import { areaSchema, noticeKindSchema, personalChannelSchema } from '#domain';
import { zodMessage } from '#i18n';
import { dateSchema, instantSchema, retailerIdSchema, supplyPointSchema } from '../fields';
import { phrase } from '../phrases';
import { MOST_LISTED_SITES } from './events';
import { expectedSchema } from './expected';
import { programParams, type Route } from './route';

const channelsSchema = z.array(personalChannelSchema).min(1).max(2);

const choiceSchema = z.object({
  channels: channelsSchema.describe('Without `email`, only what LINE does not carry is mailed.'),
  line: z
    .object({ linkedAt: instantSchema, isBlocked: z.boolean() })
    .nullable()
    .describe('Null where no LINE account is linked.'),
});
export type ChannelChoice = z.infer<typeof choiceSchema>;

const ownChoiceSchema = choiceSchema.extend({
  offersLine: z.boolean(),
  lineAccountId: z.string().nullable().describe("The retailer's, as in `@example`. Null while LINE does not tell."),
});
export type OwnChannelChoice = z.infer<typeof ownChoiceSchema>;

const own = { owner: 'notification', roles: ['member'], response: ownChoiceSchema } as const;

export const getOwnChannels = {
  ...own,
  method: 'GET',
  path: '/v1/me/channels',
  summary: 'Read by which channels you are told, for all your contracts',
} satisfies Route;

export const chooseOwnChannels = {
  ...own,
  method: 'PUT',
  path: '/v1/me/channels',
  summary: 'Choose between mail, LINE and both',
  body: z.strictObject({ channels: channelsSchema, expected: expectedSchema({ channels: channelsSchema }) }),
} satisfies Route;

export const beginOwnLineLink = {
  ...own,
  method: 'POST',
  path: '/v1/me/line-link',
  summary: "Begin to link a LINE account, by LINE's account-link flow",
  description: 'Send the browser to `url`. The link is made when LINE confirms it, and replaces any other.',
  body: z.strictObject({
    linkToken: z
      .string()
      .regex(/^[!-~]{1,300}$/, zodMessage(phrase('link-damaged')))
      .describe('From the address of the button in the chat.'),
  }),
  showsSecret: true,
  response: z.object({ url: z.string() }),
} satisfies Route;

export const unlinkOwnLine = {
  ...own,
  method: 'DELETE',
  path: '/v1/me/line-link',
  summary: 'Unlink your LINE account, and be told by mail again',
} satisfies Route;

const ofCustomer = {
  owner: 'notification',
  roles: ['operator', 'support'],
  params: z.object({ customerId: retailerIdSchema }),
  response: choiceSchema,
} as const;

export const getChannels = {
  ...ofCustomer,
  method: 'GET',
  path: '/v1/customers/:customerId/channels',
  summary: 'Read by which channels a customer is told',
} satisfies Route;

export const unlinkLine = {
  ...ofCustomer,
  method: 'DELETE',
  path: '/v1/customers/:customerId/line-link',
  summary: "Unlink a customer's LINE account",
} satisfies Route;

const allowanceSchema = z.object({
  sent: z.int().describe('By this platform, this month.'),
  cap: z.int().nullable(),
  quota: z
    .object({ limit: z.int().nullable(), used: z.int() })
    .nullable()
    .describe("The whole account's, by LINE. Null while LINE does not tell."),
  left: z.int().nullable().describe('Under the cap and the quota. Null where no limit is known.'),
});
export type LineAllowance = z.infer<typeof allowanceSchema>;

export const getLineState = {
  method: 'GET',
  path: '/v1/line',
  owner: 'notification',
  roles: ['operator', 'auditor'],
  summary: 'See whether LINE is set up, and how many messages are left this month',
  response: z.object({
    isSetUp: z.boolean(),
    account: z.object({ name: z.string(), id: z.string() }).nullable().describe('Null while LINE does not tell.'),
    linkedCustomers: z.int(),
    blockingCustomers: z.int(),
    allowance: allowanceSchema,
  }),
} satisfies Route;

export const previewLineMessages = {
  method: 'POST',
  path: '/v1/programs/:programId/line-previews',
  owner: 'notification',
  roles: ['operator'],
  changesNothing: true,
  summary: 'Estimate how many LINE messages an event or an announcement would take',
  params: programParams,
  body: z.strictObject({
    kind: noticeKindSchema.extract(['call', 'announcement']),
    date: dateSchema.optional().describe('Of the event. Today if left out.'),
    areas: z.array(areaSchema).min(1).max(100).optional(),
    supplyPoints: z.array(supplyPointSchema).min(1).max(MOST_LISTED_SITES).optional(),
    consent: z.string().max(100).optional(),
  }),
  response: z
    .object({
      sites: z.int().describe('At most. A plan, a voltage or a control group can make them fewer.'),
      kinds: z.array(noticeKindSchema).describe('One for each message that a site would get.'),
      allowance: allowanceSchema,
    })
    .nullable()
    .describe('Null where LINE is not set up.'),
} satisfies Route;

/** LINE adds fields and types of event without notice. */
const lineEventSchema = z.object({
  type: z.string(),
  timestamp: z.int(),
  replyToken: z.string().optional(),
  source: z.object({ type: z.string(), userId: z.string().max(100).optional() }).optional(),
  message: z.object({ text: z.string().optional() }).optional(),
  postback: z.object({ data: z.string() }).optional(),
  link: z.object({ result: z.string(), nonce: z.string() }).optional(),
});
export type LineEvent = z.infer<typeof lineEventSchema>;

export const takeLineEvents = {
  method: 'POST',
  path: '/v1/line/webhook',
  owner: 'notification',
  roles: 'anyone',
  signedIn: 'x-line-signature',
  summary: "Take the events of the retailer's LINE channel",
  description: 'For LINE alone to call. A body that the channel secret did not sign is refused.',
  body: z.object({ events: z.array(lineEventSchema).max(5000) }),
  response: z.object({}),
} satisfies Route;
