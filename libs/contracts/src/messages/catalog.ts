import type { z } from 'zod';
import * as internalMessages from './internal';
import * as memberMessages from './members';
import type { Message } from './message';
import * as moneyMessages from './money';
import * as publicMessages from './public';
import { type Topic, topics } from './topics';

/** Every message that a service writes, by name. */
export const allMessages = Object.entries<object>({
  ...publicMessages,
  ...internalMessages,
  ...memberMessages,
  ...moneyMessages,
}).filter((entry): entry is [string, Message] => 'topic' in entry[1]);

/** What the retailer may write. */
export const publishedSchemas = new Map<Topic, z.ZodType>([
  [topics.readings, publicMessages.publishedReadingsSchema],
  [topics.contracts, publicMessages.publishedContractsSchema],
  [topics.bills, publicMessages.publishedBillsSchema],
]);
