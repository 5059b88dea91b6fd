import { z } from 'zod';
import { programIdSchema, STATEMENT_KINDS } from '#domain';
import { amounts } from '../api/report';
import { dateSchema, decimalSchema, periodSchema, retailerIdSchema, spanSchema, supplyPointSchema } from '../fields';
import { byShard, shardSchema } from '../shards';
import { defineMessage } from './message';
import { topics } from './topics';

const member = { programId: programIdSchema, contractId: retailerIdSchema, supplyPoint: supplyPointSchema };

const bonusPartSchema = z.object({
  rule: z.enum(['ranking', 'saving-days', 'joining', 'accepting', 'success', 'tiers', 'season-days', 'action']),
  amount: decimalSchema,
  action: z.string().optional().describe('What was done, in the words of its list.'),
});
export type BonusPart = z.infer<typeof bonusPartSchema>;

const dayUseSchema = z.object({ date: dateSchema, kwh: decimalSchema });
export type DayUse = z.infer<typeof dayUseSchema>;

// Release 0.1 sent none of the optional fields.
const earning = {
  days: spanSchema.optional().describe('Those that it was earned on. They decide whose the notice is.'),
  bonuses: z.array(bonusPartSchema).optional(),
  lapsed: decimalSchema.optional().describe('With the end of the contract or the membership. It includes the tax.'),
};

const moneyNoticeSchema = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('statement'),
    ...member,
    ...earning,
    period: periodSchema,
    stage: z.enum(STATEMENT_KINDS),
    ...amounts,
    uses: z.array(dayUseSchema).optional().describe("Each event's, where the contract has changed hands."),
    isForfeited: z.boolean(),
    mayLapse: z.boolean().optional(),
    on: dateSchema.nullable().describe('The last day to object.'),
  }),
  z.object({
    kind: z.literal('objection'),
    ...member,
    customerId: retailerIdSchema.nullish().describe('Who objected.'),
    period: periodSchema,
    isUpheld: z.boolean(),
    text: z.string(),
  }),
  z.object({
    kind: z.literal('bonus'),
    ...member,
    ...earning,
    customerId: retailerIdSchema.optional().describe('Set for one that is granted from a list.'),
    period: periodSchema.optional().describe("Set for a statement's."),
    amount: decimalSchema,
    isFreeBill: z.boolean(),
    isByTransfer: z.boolean(),
    isInPoints: z.boolean().optional().describe("As the program's rewards are, if left out."),
  }),
  z.object({ kind: z.literal('withdrawn-bonus'), ...member, amount: decimalSchema, bonuses: z.array(bonusPartSchema) }),
  z.object({
    kind: z.literal('takeover'),
    ...member,
    customerId: retailerIdSchema,
    amount: decimalSchema.describe('With the tax.'),
    isReduction: z.boolean(),
  }),
]);
export type MoneyNotice = z.infer<typeof moneyNoticeSchema>;

export const membersTold = defineMessage({
  type: 'setsuden.members.told',
  topic: topics.moneyNotices,
  schema: z.object({ shard: shardSchema, notices: z.array(moneyNoticeSchema) }),
  key: byShard,
});

const list = { programId: programIdSchema, listId: retailerIdSchema };

/** A part of a subsidy's list. Enrollment adds the names and addresses, which never leave it otherwise. */
export const awardsListed = defineMessage({
  type: 'setsuden.awards.listed',
  topic: topics.bonuses,
  schema: z.object({
    ...list,
    consent: z.string(),
    count: z.int().describe('In all parts.'),
    awards: z.array(z.object({ contractId: retailerIdSchema, customerId: retailerIdSchema, amount: decimalSchema })),
  }),
  key: ({ programId }) => programId,
});

export const demandRequested = defineMessage({
  type: 'setsuden.demand.requested',
  topic: topics.bonuses,
  schema: z.object({ ...list, from: dateSchema, through: dateSchema }),
  isIndispensable: true,
  key: ({ programId }) => programId,
});

/** One shard's share of the combined demand of the directly sold contracts. */
export const demandSummed = defineMessage({
  type: 'setsuden.demand.summed',
  topic: topics.measurements,
  schema: z.object({
    ...list,
    shard: shardSchema,
    slotsWh: z.array(z.int()).describe('Each half hour of the days that were asked for.'),
    missingReadings: z.int(),
  }),
  isIndispensable: true,
  key: byShard,
});
