import { z } from 'zod';
import { phraseSchema } from '#i18n';
import { billAnswerSchema, billListSchema, unknownContractsSchema, voidListSchema } from '../api/bills';
import { contractChangeSchema, contractInputSchema, customerInputSchema } from '../api/contracts';
import { creditSchema, pointGrantSchema } from '../api/ledger';
import { bulk } from '../api/route';
import { precedenceSchema, readingListSchema } from '../api/uploads';
import { defineMessage } from './message';
import { topics } from './topics';

/** What a retailer's backend puts on the readings topic: as it is, or as the `data` of a CloudEvent. */
export const publishedReadingsSchema = readingListSchema.extend(precedenceSchema.shape);

/** The same for the contracts topic. The lists are taken in this order, all or none. */
export const publishedContractsSchema = z.strictObject({
  customers: bulk(customerInputSchema).optional(),
  contracts: bulk(contractInputSchema).optional(),
  changes: bulk(contractChangeSchema).optional(),
});

/** The same for the bills topic. A message's bills are taken all or none. */
export const publishedBillsSchema = z.discriminatedUnion('action', [
  billListSchema.extend({ action: z.enum(['quote', 'commit']), unknownContracts: unknownContractsSchema }),
  voidListSchema.extend({ action: z.literal('void') }),
]);

const rejectionSchema = z.object({
  partition: z.int(),
  offset: z.string(),
  key: z.string().nullable(),
  reason: z.string(),
  reasonPhrase: phraseSchema.optional(),
});
export type Rejection = z.infer<typeof rejectionSchema>;

const rejection = { schema: rejectionSchema, key: ({ partition }: Rejection): number => partition };

export const readingsRejected = defineMessage({
  type: 'setsuden.readings.rejected',
  topic: topics.readingRejections,
  ...rejection,
});

export const contractsRejected = defineMessage({
  type: 'setsuden.contracts.rejected',
  topic: topics.contractRejections,
  ...rejection,
});

export const billsRejected = defineMessage({
  type: 'setsuden.bills.rejected',
  topic: topics.billRejections,
  ...rejection,
});

export const billAnswered = defineMessage({
  type: 'setsuden.bill.answered',
  topic: topics.billAnswers,
  schema: billAnswerSchema,
  key: ({ id }) => id,
});

export const pointsGranted = defineMessage({
  type: 'setsuden.points.granted',
  topic: topics.pointGrants,
  schema: pointGrantSchema,
  key: ({ supplyPoint }) => supplyPoint,
  id: ({ grantId }) => grantId,
});

export const creditPosted = defineMessage({
  type: 'setsuden.credit.posted',
  topic: topics.settlementEvents,
  schema: creditSchema,
  key: ({ supplyPoint }) => supplyPoint,
  id: ({ creditId }) => creditId,
});
