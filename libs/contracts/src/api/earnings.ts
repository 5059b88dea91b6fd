import { z } from 'zod';
import { FATE_STATES, monthSchema, programIdSchema, PURPOSES } from '#domain';
import { dateSchema, decimalSchema, periodSchema } from '../fields';

const total = decimalSchema.describe('Tax included.');

export const purposeSchema = z.enum(PURPOSES).describe("What it is for. A bonus goes by its rule's name.");

export const fatesSchema = z
  .array(
    z.object({
      state: z.enum(FATE_STATES),
      total,
      billMonth: monthSchema.nullable().describe('Of its bill. For a discount to come, null is the next one.'),
      on: dateSchema
        .nullable()
        .describe(
          'The day on which it happened, or else the one that it waits for: the transfer, the cut-over or the end.',
        ),
    }),
  )
  .readonly()
  .describe('What became, or is to become, of each part. They add up to the whole.');

/** The credits that are earned and paid as one: a statement's with their corrections and adjustments, or a bonus's. */
export const earningSchema = z.object({
  programId: programIdSchema,
  purpose: purposeSchema,
  period: periodSchema.nullable(),
  total,
  lines: z
    .array(
      z.object({
        purpose: purposeSchema,
        isCorrection: z.boolean().describe('It is a difference to an earlier line.'),
        total,
        postedOn: dateSchema.nullable().describe('Null for what was taken over.'),
        action: z.string().optional().describe('What was done, where that is the purpose.'),
      }),
    )
    .readonly(),
  fates: fatesSchema,
});
