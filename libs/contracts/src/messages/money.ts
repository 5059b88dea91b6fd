import { z } from 'zod';
import { programIdSchema, STATEMENT_KINDS } from '#domain';
import { amounts } from '../api/report';
import { dateSchema, decimalSchema, periodSchema, retailerIdSchema, supplyPointSchema } from '../fields';
import { byShard, shardSchema } from '../shards';
import { defineMessage } from './message';
import { topics } from './topics';

const member = { programId: programIdSchema, contractId: retailerIdSchema, supplyPoint: supplyPointSchema };

const moneyNoticeSchema = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('statement'),
    ...member,
    period: periodSchema,
    stage: z.enum(STATEMENT_KINDS),
    ...amounts,
    isForfeited: z.boolean(),
    on: dateSchema.nullable().describe('The last day to object.'),
  }),
  z.object({ kind: z.literal('objection'), ...member, period: periodSchema, isUpheld: z.boolean(), text: z.string() }),
  z.object({
    kind: z.literal('bonus'),
    ...member,
    amount: decimalSchema,
    isFreeBill: z.boolean(),
    isByTransfer: z.boolean(),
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
