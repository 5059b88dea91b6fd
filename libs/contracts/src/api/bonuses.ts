import { z } from 'zod';
import { bonusIdSchema, languageSchema, programIdSchema } from '#domain';
import {
  decimalSchema,
  instantSchema,
  reasonSchema,
  retailerIdSchema,
  notNegativeSchema,
  sumSchema,
  supplyPointSchema,
} from '../fields';
import { historyEntrySchema } from '../history';
import { expectedSchema } from './expected';
import { bulk, pageQuery, pageSchema, programParams, type Route } from './route';

const listParams = programParams.extend({ listId: retailerIdSchema });

const listSchema = z.object({
  id: retailerIdSchema,
  programId: programIdSchema,
  bonusId: bonusIdSchema,
  status: z.enum(['measuring', 'held', 'drawn', 'granted']),
  targetKw: decimalSchema.nullable(),
  demand: z
    .object({
      peakKw: decimalSchema,
      peakAt: instantSchema.describe('The start of the half hour.'),
      missingReadings: z.int().describe('With any, the true peak may be higher.'),
      isWithinTarget: z.boolean(),
    })
    .nullable(),
  awards: z.int().describe('Those that are listed or granted.'),
  amount: decimalSchema.describe('Their sum, without free bills.'),
  grantedInError: z.int().describe('Awards of earlier lists that, by what is known now, were not due.'),
  history: z.array(historyEntrySchema),
});
export type BonusList = z.infer<typeof listSchema>;

const expectedAwards = expectedSchema({ awards: z.int().min(0), amount: sumSchema });

export const drawBonusList = {
  method: 'POST',
  path: '/v1/programs/:programId/bonus-lists',
  owner: 'settlement',
  roles: ['operator'],
  summary: 'Draw up the list of those who earn a prize or a subsidy',
  description: 'After the campaign is closed. No money moves until the list is granted.',
  params: programParams,
  body: z.strictObject({
    id: retailerIdSchema,
    bonusId: bonusIdSchema,
    targetKw: notNegativeSchema.nullable().default(null).describe("The retailer's target for the combined demand."),
  }),
  status: 202,
  response: listSchema,
} satisfies Route;

export const listBonusLists = {
  method: 'GET',
  path: drawBonusList.path,
  owner: 'settlement',
  roles: ['operator', 'auditor'],
  summary: "List a program's bonus lists",
  params: programParams,
  response: z.object({ items: z.array(listSchema) }),
} satisfies Route;

export const getBonusList = {
  method: 'GET',
  path: '/v1/programs/:programId/bonus-lists/:listId',
  owner: 'settlement',
  roles: ['operator', 'auditor'],
  summary: "Read a list's progress and totals",
  params: listParams,
  response: listSchema,
} satisfies Route;

const awardSchema = z.object({
  contractId: retailerIdSchema,
  customerId: retailerIdSchema,
  supplyPoint: supplyPointSchema,
  amount: decimalSchema.describe('Zero for a free bill.'),
  method: z.enum(['discount', 'transfer', 'points', 'free-bill']),
  rank: z.int().nullable(),
  kwh: decimalSchema,
  days: z.int().nullable().describe('With a saving.'),
  status: z.enum(['listed', 'ruled-out', 'granted-before', 'granted-in-error', 'no-longer-eligible', 'granted']),
  reason: z.string().nullable(),
});
export type Award = z.infer<typeof awardSchema>;

export const listAwards = {
  method: 'GET',
  path: '/v1/programs/:programId/bonus-lists/:listId/awards',
  owner: 'settlement',
  roles: ['operator', 'auditor'],
  summary: "List a list's awards",
  params: listParams,
  query: pageQuery(retailerIdSchema),
  response: pageSchema(awardSchema),
} satisfies Route;

export const exportOfficeList = {
  method: 'GET',
  path: '/v1/programs/:programId/bonus-lists/:listId/office-list',
  owner: 'enrollment',
  roles: ['operator'],
  summary: "Export a subsidy's list for its office: name, address, phone, customer number and supply point",
  description: 'Only those whose consent to the sharing still stands.',
  params: listParams,
  query: z.strictObject({ language: languageSchema.default('ja').describe('Of the header.') }),
  answersWith: 'text/csv',
  response: z.string(),
} satisfies Route;

export const ruleOutAwards = {
  method: 'POST',
  path: '/v1/programs/:programId/bonus-lists/:listId/rulings',
  owner: 'settlement',
  roles: ['operator'],
  summary: 'Rule contracts out of a bonus, or back in',
  description: 'A ruling holds for later lists of the same bonus too.',
  params: listParams,
  body: z.strictObject({
    rulings: bulk(
      z.strictObject({ contractId: retailerIdSchema, isRuledOut: z.boolean().default(true), reason: reasonSchema }),
    ),
    expected: expectedAwards,
  }),
  response: listSchema,
} satisfies Route;

export const grantBonusList = {
  method: 'POST',
  path: '/v1/programs/:programId/bonus-lists/:listId/grant',
  owner: 'settlement',
  roles: ['operator'],
  summary: 'Grant the awards of a list to those who still meet the conditions',
  description: '`expected` is held against what would be granted. With it, a list that is already granted is refused.',
  params: listParams,
  body: z.strictObject({
    reasonDespiteMissingReadings: reasonSchema
      .nullable()
      .default(null)
      .describe('Needed where the peak is not certain.'),
    expected: expectedAwards,
  }),
  response: listSchema,
} satisfies Route;
