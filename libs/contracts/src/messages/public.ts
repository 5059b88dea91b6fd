import { z } from 'zod';
import { precedenceSchema, readingListSchema } from '../api/readings';
import { creditSchema } from '../api/settlement';
import { defineMessage } from './message';
import { topics } from './topics';

/** What a retailer's backend puts on the readings topic: as it is, or as the `data` of a CloudEvent. */
export const publishedReadingsSchema = readingListSchema.extend(precedenceSchema.shape);

export const readingsRejected = defineMessage({
  type: 'setsuden.readings.rejected',
  topic: topics.readingRejections,
  schema: z.object({ partition: z.int(), offset: z.string(), key: z.string().nullable(), reason: z.string() }),
  key: ({ partition }) => partition,
});

export const creditPosted = defineMessage({
  type: 'setsuden.credit.posted',
  topic: topics.settlementEvents,
  schema: creditSchema,
  key: ({ supplyPoint }) => supplyPoint,
  id: ({ creditId }) => creditId,
});
