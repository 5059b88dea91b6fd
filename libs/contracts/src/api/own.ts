import { z } from 'zod';
import { LEAVING_LOSSES, programIdSchema, rewardUnitSchema } from '#domain';
import { dateSchema, instantSchema, retailerIdSchema, revisionSchema, supplyPointSchema } from '../fields';
import { apply } from './applications';
import { acceptEvent, ownEventSchema } from './calls';
import { contractParams } from './contracts';
import { earningSchema } from './earnings';
import { bodyExpecting, expectedSchema } from './expected';
import { explainResult, getExpectedBaseline } from './explanations';
import { changeAddresses, getAddresses, memberSchema } from './members';
import { getMonthlyProgress } from './monthly';
import { markNoticeRead, readInbox } from './notices';
import { termsSchema } from './programs';
import { getSiteReadings } from './readings';
import { getReport, takeover } from './report';
import { MOST_ITEMS_PER_REQUEST, numberCursorSchema, pageQuery, pageSchema, type Route } from './route';
import { listStatements, raiseObjection, statementSchema } from './statements';

// A member's own routes. Each names a contract that the member must hold, and none shows what staff wrote.

const CONTRACT = '/v1/me/contracts/:contractId';
const PROGRAM = `${CONTRACT}/programs/:programId`;
const EVENT = `${PROGRAM}/events/:eventId`;

const ofContract = { roles: ['member'], params: contractParams } as const;
const ofProgram = { ...ofContract, params: contractParams.extend({ programId: programIdSchema }) };
const ofEvent = { ...ofContract, params: ofProgram.params.extend({ eventId: retailerIdSchema }) };

const ownMembershipSchema = memberSchema.pick({
  programId: true,
  status: true,
  startsOn: true,
  spans: true,
  declinedOn: true,
});
export type OwnMembership = z.infer<typeof ownMembershipSchema>;

export const listOwnMemberships = {
  ...ofContract,
  method: 'GET',
  path: `${CONTRACT}/programs`,
  owner: 'enrollment',
  summary: "List your contract's programs",
  description: "Another holder's memberships and days are left out.",
  response: z.object({
    items: z.array(
      ownMembershipSchema.extend({
        name: z.object({ ja: z.string(), en: z.string() }),
        unit: rewardUnitSchema,
        hasEvents: z.boolean(),
        needsAcceptance: z.boolean().describe('An event counts only once it is accepted.'),
        takesAcceptances: z.boolean().describe('Accepting an event has an effect, needed or not.'),
        netsOverPeriod: z.boolean().describe("An event that goes the wrong way counts against the period's others."),
        hasMonthlyRewards: z.boolean(),
        mostAddresses: z.int(),
      }),
    ),
  }),
} satisfies Route;

export const listOwnTerms = {
  ...ofContract,
  method: 'GET',
  path: `${CONTRACT}/terms`,
  owner: 'enrollment',
  summary: "Read today's terms of your programs, and of those that you can apply for",
  response: z.object({
    items: z.array(
      z.object({
        programId: programIdSchema,
        name: z.object({ ja: z.string(), en: z.string() }),
        version: z.int(),
        terms: termsSchema,
        standing: z.enum(['member', 'former-member', 'applied', 'none']),
        mayApply: z.boolean(),
        addresses: z.object({ least: z.int(), most: z.int() }),
      }),
    ),
  }),
} satisfies Route;

export const applyOwn = {
  ...ofProgram,
  method: 'POST',
  path: `${PROGRAM}/applications`,
  owner: 'enrollment',
  summary: 'Accept the terms of a program that is offered, and apply',
  description: 'The answer also comes as a notice, with the reasons for a refusal if the program tells them.',
  body: apply.body.pick({ emails: true, language: true }).extend({
    expected: expectedSchema({ version: z.int().describe('Of the terms that were read.') }),
  }),
  status: 201,
  response: apply.response.pick({ status: true, startsOn: true }),
} satisfies Route;

const withdrawalSchema = z.object({
  endsOn: dateSchema
    .nullable()
    .describe('The first day that would not count. Null where the retailer must confirm it.'),
  otherSites: z
    .array(memberSchema.pick({ contractId: true, supplyPoint: true }))
    .describe('Your other sites under the billing number, which leave with this one.'),
  sitesOfOthers: z.int().describe("How many more leave with it that are in another customer's name."),
  losses: z
    .array(z.enum(LEAVING_LOSSES))
    .describe(
      'What each of the sites forfeits: rewards before their final statement, discounts not yet on a bill, or bonuses.',
    ),
});
export type Withdrawal = z.infer<typeof withdrawalSchema>;

export const previewOwnWithdrawal = {
  ...ofProgram,
  method: 'GET',
  path: `${PROGRAM}/withdrawal`,
  owner: 'enrollment',
  summary: 'Read what leaving a program today would do',
  response: withdrawalSchema,
} satisfies Route;

export const withdrawOwn = {
  ...ofProgram,
  method: 'POST',
  path: `${PROGRAM}/withdrawal`,
  owner: 'enrollment',
  summary: 'Leave a program',
  description: 'From today. A carried-over member stays one, with `declinedOn` set, until the retailer confirms it.',
  body: bodyExpecting({
    ...withdrawalSchema.pick({ endsOn: true, sitesOfOthers: true }).shape,
    otherSites: z.array(supplyPointSchema).max(MOST_ITEMS_PER_REQUEST).describe('Their supply points.'),
    losses: withdrawalSchema.shape.losses.max(LEAVING_LOSSES.length),
  }),
  response: ownMembershipSchema,
} satisfies Route;

export const getOwnAddresses = {
  ...ofProgram,
  method: 'GET',
  path: `${PROGRAM}/addresses`,
  owner: 'enrollment',
  summary: 'Read where your notices go',
  response: getAddresses.response,
} satisfies Route;

export const changeOwnAddresses = {
  ...getOwnAddresses,
  method: 'PUT',
  summary: 'Change where your notices go',
  body: changeAddresses.body.omit({ override: true }),
} satisfies Route;

export const listOwnEvents = {
  ...ofContract,
  method: 'GET',
  path: `${CONTRACT}/events`,
  owner: 'dispatch',
  summary: 'List the events that you were called to, the last called first',
  description: 'Only those on the days on which you hold the contract.',
  query: pageQuery(numberCursorSchema),
  response: pageSchema(ownEventSchema),
} satisfies Route;

export const acceptOwnEvent = {
  ...ofEvent,
  method: 'PUT',
  path: `${EVENT}/acceptance`,
  owner: 'dispatch',
  summary: 'Accept an event, before it ends',
  body: acceptEvent.body,
  response: acceptEvent.response,
} satisfies Route;

export const getOwnExpectedBaseline = {
  ...ofEvent,
  method: 'GET',
  path: `${EVENT}/expected-baseline`,
  owner: 'baseline',
  summary: 'Read your unadjusted baseline before an event',
  response: getExpectedBaseline.response,
} satisfies Route;

export const explainOwnResult = {
  ...ofEvent,
  method: 'GET',
  path: `${EVENT}/measurement`,
  owner: 'baseline',
  summary: 'Read your result of an event, with every step',
  query: explainResult.query,
  response: explainResult.response,
} satisfies Route;

export const getOwnMonthlyProgress = {
  ...ofProgram,
  method: 'GET',
  path: `${PROGRAM}/monthly-progress`,
  owner: 'baseline',
  summary: "Read how you stand against this month's targets",
  response: getMonthlyProgress.response,
} satisfies Route;

export const getOwnReadings = {
  ...ofContract,
  method: 'GET',
  path: `${CONTRACT}/readings`,
  owner: 'meter-ingestion',
  summary: 'Read your readings, for up to 366 days',
  description: 'Days before you came, or after you left, are left out.',
  query: getSiteReadings.query,
  response: getSiteReadings.response,
} satisfies Route;

export const getOwnReport = {
  ...ofProgram,
  method: 'GET',
  path: `${PROGRAM}/report`,
  owner: 'settlement',
  summary: 'Read your results, and your rewards with their explanations',
  response: getReport.response.omit({ next: true }),
} satisfies Route;

const ownStatementSchema = statementSchema.extend({
  ...takeover,
  objections: z
    .array(
      raiseObjection.response.pick({ id: true, statementRevision: true, receivedOn: true, status: true }).extend({
        reason: z.string().nullable().describe('Null where staff took it down.'),
        answer: z.string().nullable(),
        answeredAt: instantSchema.nullable(),
      }),
    )
    .describe("Your own, to any of the period's statements, oldest first."),
});
export type OwnStatement = z.infer<typeof ownStatementSchema>;

export const listOwnStatements = {
  ...ofProgram,
  method: 'GET',
  path: `${PROGRAM}/statements`,
  owner: 'settlement',
  summary: 'List your statements, oldest first',
  description:
    'A successor gets those that cover their own events, and only the newest of a period that spans the takeover.',
  query: listStatements.query.omit({ contractId: true }),
  response: pageSchema(ownStatementSchema),
} satisfies Route;

export const getOwnLedger = {
  ...ofContract,
  method: 'GET',
  path: `${CONTRACT}/ledger`,
  owner: 'settlement',
  summary: 'Read all that you have earned, and when and how it is paid, or why not',
  description: 'Of the days before a takeover, a successor gets only what passes to them: one sum for each program.',
  response: z.object({
    earnings: z.array(
      earningSchema.extend({ programName: z.object({ ja: z.string(), en: z.string() }), unit: rewardUnitSchema }),
    ),
  }),
} satisfies Route;

export const raiseOwnObjection = {
  ...ofProgram,
  method: 'POST',
  path: `${PROGRAM}/objections`,
  owner: 'settlement',
  summary: 'Object to a final statement',
  body: raiseObjection.body
    .pick({ period: true, reason: true })
    .extend({ expected: expectedSchema({ statementRevision: revisionSchema }) }),
  status: 201,
  response: raiseObjection.response.omit({ history: true }),
} satisfies Route;

export const readOwnInbox = {
  ...ofContract,
  method: 'GET',
  path: `${CONTRACT}/inbox`,
  owner: 'notification',
  summary: 'Read your notices, newest first',
  query: pageQuery(numberCursorSchema),
  response: readInbox.response,
} satisfies Route;

export const markOwnNoticeRead = {
  ...ofContract,
  method: 'PUT',
  path: `${CONTRACT}/inbox/:noticeId/read`,
  owner: 'notification',
  summary: 'Mark one of your notices as read',
  params: markNoticeRead.params,
  response: markNoticeRead.response,
} satisfies Route;

export const markOwnNoticesRead = {
  ...ofContract,
  method: 'PUT',
  path: `${CONTRACT}/inbox/read`,
  owner: 'notification',
  summary: 'Mark your notices as read, up to one that you have seen',
  body: z.strictObject({ through: z.uuid().describe("A notice's id. Those that came after it stay unread.") }),
  response: readInbox.response.pick({ unread: true }),
} satisfies Route;
