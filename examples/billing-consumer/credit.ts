import { z } from 'zod';

/** The fields that this consumer needs. It passes over the others, and so over any that a later release adds. */
export const creditSchema = z.object({
  creditId: z.string(),
  programId: z.string(),
  contractId: z.string(),
  period: z.string(),
  amount: z.string(),
  tax: z.string(),
  unit: z.string(),
  imported: z.boolean(),
});
export type Credit = z.infer<typeof creditSchema>;

const eventSchema = z.object({ type: z.string(), data: z.unknown() });

/** A topic may gain other types of event. */
export function creditsIn(events: readonly unknown[]): Credit[] {
  return events
    .map((event) => eventSchema.parse(event))
    .filter(({ type }) => type === 'setsuden.credit.posted')
    .map(({ data }) => creditSchema.parse(data));
}
