import { z } from 'zod';
import { contractChangeSchema, contractInputSchema, customerInputSchema } from '../api/contracts';
import { precedenceSchema, readingListSchema } from '../api/readings';
import { bulk } from '../api/route';
import { creditSchema } from '../api/settlement';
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

const rejectionSchema = z.object({
  partition: z.int(),
  offset: z.string(),
  key: z.string().nullable(),
  reason: z.string(),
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

export const creditPosted = defineMessage({
  type: 'setsuden.credit.posted',
  topic: topics.settlementEvents,
  schema: creditSchema,
  key: ({ supplyPoint }) => supplyPoint,
  id: ({ creditId }) => creditId,
});
