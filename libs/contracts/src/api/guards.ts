import { z } from 'zod';
import { programIdSchema } from '#domain';
import { zodMessage } from '#i18n';
import { dateSchema, decimalSchema, notNegativeSchema, reasonSchema } from '../fields';
import { historyEntrySchema } from '../history';
import { phrase } from '../phrases';
import { expectedSchema } from './expected';
import { programParams, type Route } from './route';

// The retailer's own settings for a program. They are no part of its terms, and each is off until it is set.

const revision = z.int().min(0).describe('How often it has been set.');
const onRecord = { programId: programIdSchema, revision, history: z.array(historyEntrySchema) };
const why = { reason: reasonSchema, expected: expectedSchema({ revision }) };

const limits = {
  mostUnitPrice: notNegativeSchema.nullable().describe('No event is called or amended to a higher price.'),
  budget: z
    .strictObject({
      amount: notNegativeSchema.describe("In the reward's unit, without tax and bonuses."),
      from: dateSchema,
      through: dateSchema,
      kwhPerSiteHour: notNegativeSchema
        .regex(/[1-9]/, zodMessage(phrase('not-above-zero')))
        .describe('What a site is taken to save, until it is measured.'),
    })
    .refine(({ from, through }) => from <= through, {
      path: ['through'],
      error: zodMessage(phrase('ends-before-start')),
    })
    .nullable()
    .describe('For the events of those days together.'),
};

const spendingLimitsSchema = z.object({
  ...onRecord,
  ...limits,
  committed: decimalSchema.nullable().describe("What the budget's events have cost, or are taken to."),
});
export type SpendingLimits = z.infer<typeof spendingLimitsSchema>;

export const getSpendingLimits = {
  method: 'GET',
  path: '/v1/programs/:programId/spending-limits',
  owner: 'dispatch',
  roles: ['operator', 'auditor'],
  summary: "Read a program's price ceiling and budget, and what is committed of that",
  params: programParams,
  response: spendingLimitsSchema,
} satisfies Route;

export const setSpendingLimits = {
  ...getSpendingLimits,
  method: 'PUT',
  roles: ['operator'],
  summary: "Set or lift a program's price ceiling and budget",
  description: 'Events that are already called stay as they are.',
  body: z.strictObject({ ...limits, ...why }),
} satisfies Route;

const approving = {
  restatementsAbove: notNegativeSchema
    .nullable()
    .describe(
      "Moving a contract's period by more than this, tax included, takes a second person. Null lifts the rule.",
    ),
  trustsAdminKey: z
    .boolean()
    .default(false)
    .describe('Each key that `SETSUDEN_ADMIN_KEY` made is a person of its own. For where people do not sign in.'),
};

const approvalRuleSchema = z.object({ ...onRecord, ...approving });
export type ApprovalRule = z.infer<typeof approvalRuleSchema>;

export const getApprovalRule = {
  method: 'GET',
  path: '/v1/programs/:programId/approval-rule',
  owner: 'settlement',
  roles: ['operator', 'auditor'],
  summary: "Read which of a program's restatements need a second approver",
  params: programParams,
  response: approvalRuleSchema,
} satisfies Route;

export const setApprovalRule = {
  ...getApprovalRule,
  method: 'PUT',
  roles: [],
  summary: "Set or lift a program's rule for a second approver",
  description:
    "While it is set, the keys that one person has made count as that person in all of the program's approvals.",
  body: z.strictObject({ ...approving, ...why }),
} satisfies Route;
