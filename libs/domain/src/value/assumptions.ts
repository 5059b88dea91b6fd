import { z } from 'zod';
import { zodMessage } from '#i18n';
import { peakHourSchema } from '../market/peak-hours';
import { phrase } from './phrases';

const yen = z.string().regex(/^\d{1,7}(\.\d{1,3})?$/, zodMessage(phrase('expected-yen-figure')));

export const valueAssumptionsSchema = z.strictObject({
  marginPerKwh: yen
    .nullable()
    .default(null)
    .describe('What a kWh that is sold brings in, less wheeling and levies, but before it is bought.'),
  yenPerPoint: yen.default('1'),
  peakHours: z
    .array(
      peakHourSchema.refine(({ start, end }) => start < end, {
        path: ['end'],
        error: zodMessage(phrase('peak-ends-before-start')),
      }),
    )
    .max(600)
    .default([])
    .describe("Those that decide the retailer's share of the capacity charge."),
  yenPerKw: yen.nullable().default(null).describe("What a kW less in a fiscal year's peak hours saves."),
});
export type ValueAssumptions = z.infer<typeof valueAssumptionsSchema>;

export const NO_ASSUMPTIONS: ValueAssumptions = { marginPerKwh: null, yenPerPoint: '1', peakHours: [], yenPerKw: null };
