import { z } from 'zod';
import { factsSchema, languageSchema, programIdSchema } from '#domain';
import { contactSchema, standingSchema } from '../api/members';
import { programVersionSchema, scheduleSchema } from '../api/programs';
import { dateSchema, retailerIdSchema, revisionSchema, supplyPointSchema } from '../fields';
import { byShard, shardOf, shardSchema } from '../shards';
import { defineMessage, supplyPointsOf } from './message';
import { topics } from './topics';

const byProgram = ({ programId }: { programId: string }): string => programId;

export const programPublished = defineMessage({
  type: 'setsuden.program.published',
  topic: topics.programs,
  schema: programVersionSchema,
  key: ({ document }) => document.id,
  isIndispensable: true,
});

export const programRescheduled = defineMessage({
  type: 'setsuden.program.rescheduled',
  topic: topics.programs,
  schema: scheduleSchema.extend({ programId: programIdSchema, revision: revisionSchema, by: z.string() }),
  key: byProgram,
  concerns: ({ programId }) => ({ programId }),
});

/** Something that all of a program's members are to be told. */
export const programAnnounced = defineMessage({
  type: 'setsuden.program.announced',
  topic: topics.programs,
  schema: z.object({
    programId: programIdSchema,
    kind: z.enum(['changed-terms', 'program-end', 'announcement']),
    id: z.string().describe('Unique for the program and the kind.'),
    on: dateSchema.nullable(),
    subject: z.string().nullable(),
    text: z.string().nullable(),
    consent: z.string().nullable(),
    areas: z.array(z.string()).optional(),
  }),
  key: byProgram,
});

const contractRecordSchema = z.object({
  id: retailerIdSchema,
  supplyPoint: supplyPointSchema,
  startsOn: dateSchema.nullable().describe("Null for an import's stand-in."),
  endsOn: dateSchema.nullable(),
  isExporting: z.boolean(),
  states: z
    .array(
      z.object({
        from: dateSchema.nullable(),
        customerId: retailerIdSchema,
        ...factsSchema.pick({ plan: true, voltage: true, salesChannel: true, meteringDay: true }).shape,
      }),
    )
    .describe('Oldest first. The first, whose `from` is null, holds from the start.'),
  revision: revisionSchema,
});
export type ContractRecord = z.infer<typeof contractRecordSchema>;

export const contractsChanged = defineMessage({
  type: 'setsuden.contracts.changed',
  topic: topics.members,
  schema: z.object({ shard: shardSchema, contracts: z.array(contractRecordSchema) }),
  key: byShard,
  supplyPoints: ({ contracts }) => supplyPointsOf(contracts),
});

const member = { programId: programIdSchema, contractId: retailerIdSchema, supplyPoint: supplyPointSchema };

const membershipRecordSchema = z.object({
  ...member,
  ...standingSchema.shape,
  contacts: z.array(contactSchema).readonly(),
  consents: z.array(z.string()).readonly(),
  isImported: z.boolean().describe('It began as imported history.'),
  revision: revisionSchema,
});

export const membershipsChanged = defineMessage({
  type: 'setsuden.memberships.changed',
  topic: topics.members,
  schema: z.object({ shard: shardSchema, memberships: z.array(membershipRecordSchema) }),
  key: byShard,
  supplyPoints: ({ memberships }) => supplyPointsOf(memberships),
});

const addresseesRecordSchema = z.object({
  ...member,
  addressees: z
    .array(
      z.object({
        customerId: retailerIdSchema,
        holdings: z.array(z.object({ startsOn: dateSchema.nullable(), endsOn: dateSchema.nullable() })).readonly(),
        memberDays: standingSchema.shape.spans,
        contacts: z.array(contactSchema).readonly(),
      }),
    )
    .readonly()
    .describe('Each customer who holds the contract at some time, the first holder first.'),
  isBackfill: z.boolean().describe('Release 0.1 knew of a succession, and gave each notice to the holder of its day.'),
  revision: revisionSchema,
});
export type AddresseesRecord = z.infer<typeof addresseesRecordSchema>;

/** Only for the memberships whose contract has, or once had, more than one holder. */
export const addresseesChanged = defineMessage({
  type: 'setsuden.addressees.changed',
  topic: topics.members,
  schema: z.object({ shard: shardSchema, memberships: z.array(addresseesRecordSchema) }),
  key: byShard,
  supplyPoints: ({ memberships }) => supplyPointsOf(memberships),
});

/** The answer to an applicant, or to a member who leaves. It has its own addresses: a refused applicant is no member. */
export const memberAnswered = defineMessage({
  type: 'setsuden.member.answered',
  topic: topics.members,
  schema: z.object({
    ...member,
    kind: z.enum(['acceptance', 'refusal', 'withdrawal']),
    on: dateSchema
      .nullable()
      .describe('When the participation starts or ends. A start that has passed is given as today.'),
    startedOn: dateSchema.optional().describe('A start that has passed.'),
    isByBillingNumber: z.boolean().optional().describe('It leaves because another site of its billing number does.'),
    isForfeited: z.boolean().optional().describe('Leaving forfeits the rewards that it has not been given yet.'),
    customerId: retailerIdSchema.optional().describe('Who asked. Release 0.1 left it out.'),
    brokenRules: z.array(z.string()).describe('Empty where the program does not tell them.'),
    contact: z.object({ emails: z.array(z.string()).readonly(), language: languageSchema }),
  }),
  key: ({ supplyPoint }) => shardOf(supplyPoint),
});

/** One for each contract that the customer has held, behind all that was said of its site, or one without any. */
export const customerErased = defineMessage({
  type: 'setsuden.customer.erased',
  topic: topics.members,
  schema: z.object({
    customerId: retailerIdSchema,
    holding: z
      .object({
        contractId: retailerIdSchema,
        supplyPoint: supplyPointSchema,
        startsOn: dateSchema.nullable().describe('Null for its first holder.'),
        endsOn: dateSchema.nullable().describe('Null for its last.'),
      })
      .nullable(),
  }),
  key: ({ holding }) => (holding === null ? 0 : shardOf(holding.supplyPoint)),
});

export const addressLost = defineMessage({
  type: 'setsuden.address.lost',
  topic: topics.addresses,
  schema: z.object({
    programId: programIdSchema,
    contractIds: z.array(retailerIdSchema),
    email: z.string(),
    cause: z.enum(['unsubscribed', 'does-not-exist']),
    on: dateSchema,
  }),
  key: byProgram,
  concerns: ({ programId }) => ({ programId }),
});
