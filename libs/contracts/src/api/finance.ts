import { z } from 'zod';
import { languageSchema, monthSchema, programIdSchema, rewardUnitSchema } from '#domain';
import { decimalSchema } from '../fields';
import { totalsSchema } from './ledger';
import { programParams, type Route } from './route';

const reconciliationSchema = z.object({
  programId: programIdSchema,
  month: monthSchema,
  unit: rewardUnitSchema,
  opening: totalsSchema.describe('From the beginning to the start of the month.'),
  change: totalsSchema,
  closing: totalsSchema,
  checks: z
    .array(
      z.object({
        name: z.enum(['equation', 'balances', 'statements', 'bills', 'transfers']),
        ledger: decimalSchema,
        other: decimalSchema,
      }),
    )
    .describe("The equation at the month's end, and today's ledger against the records that are kept beside it."),
  isBalanced: z.boolean().describe('In every check the two figures agree.'),
});
export type Reconciliation = z.infer<typeof reconciliationSchema>;

const monthParams = programParams.extend({ month: monthSchema });

export const getReconciliation = {
  method: 'GET',
  path: '/v1/programs/:programId/months/:month/reconciliation',
  owner: 'settlement',
  roles: ['operator', 'billing', 'auditor'],
  summary: "Reconcile a program's ledger for a month",
  description: "By the time of posting, in Japan, so a past month's figures never change.",
  params: monthParams,
  response: reconciliationSchema,
} satisfies Route;

export const EXPORT_NAMES = ['reconciliation', 'credits', 'entries', 'balances', 'statements'] as const;

export const exportMonth = {
  method: 'GET',
  path: '/v1/programs/:programId/months/:month/exports/:name',
  owner: 'settlement',
  roles: ['operator', 'billing', 'auditor'],
  summary: 'Export a month as CSV for Japanese Excel',
  description: 'What was posted or issued in it. `balances` are the credits that were open at its end.',
  params: monthParams.extend({ name: z.enum(EXPORT_NAMES) }),
  query: z.strictObject({ language: languageSchema.default('ja').describe('Of the header.') }),
  answersWith: 'text/csv',
  response: z.string(),
} satisfies Route;
