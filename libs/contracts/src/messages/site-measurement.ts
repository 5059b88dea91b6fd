import { z } from 'zod';
import { MEASUREMENT_CAUSES, MEASUREMENT_STATUSES, ODDITIES } from '#domain';
import { dateSchema, retailerIdSchema, revisionSchema, supplyPointSchema } from '../fields';

const siteMeasurementSchema = z.object({
  supplyPoint: supplyPointSchema,
  contractId: retailerIdSchema,
  revision: revisionSchema,
  status: z
    .enum([...MEASUREMENT_STATUSES, 'void'])
    .describe('`void` takes back a measurement whose call was withdrawn.'),
  baselineDays: z.array(z.number()).describe('Counted from 1970-01-01.'),
  parts: z.string().regex(/^\d+$/).describe("The event's exact quantity is `parts / partsPerWh` Wh."),
  partsPerWh: z.int().min(1),
  shortfallParts: z.int().min(0).describe('What it takes from other events, where those are netted.'),
  lackingDays: z.array(dateSchema).describe('Those whose missing readings have changed it.'),
  oddity: z.enum(ODDITIES).nullable(),
  peakWh: z.int().nullish().describe('A size that some reading behind it has reached. Release 0.1 sent none.'),
  causes: z.array(z.enum(MEASUREMENT_CAUSES)).describe('What has changed since the revision before.'),
  isUnanswered: z.boolean().nullish().describe('It counts without an acceptance, but earns no bonus for one.'),
});
export type SiteMeasurement = z.infer<typeof siteMeasurementSchema>;

export const sentMeasurementSchema = z
  .preprocess((sent) => (Array.isArray(sent) ? fromList(sent) : sent), siteMeasurementSchema)
  .describe('Sent as a list of these values in their order, which halves its size. Release 0.1 sent the object.');

// Such lists wait in backups, so only ever add to their end.

export function toList(m: SiteMeasurement): unknown[] {
  return [
    m.supplyPoint,
    m.contractId,
    m.revision,
    m.status,
    m.baselineDays,
    m.parts,
    m.partsPerWh,
    m.shortfallParts,
    m.lackingDays,
    m.oddity,
    m.peakWh,
    m.causes,
    m.isUnanswered,
  ];
}

function fromList(list: readonly unknown[]): Record<keyof SiteMeasurement, unknown> {
  return {
    supplyPoint: list[0],
    contractId: list[1],
    revision: list[2],
    status: list[3],
    baselineDays: list[4],
    parts: list[5],
    partsPerWh: list[6],
    shortfallParts: list[7],
    lackingDays: list[8],
    oddity: list[9],
    peakWh: list[10],
    causes: list[11],
    isUnanswered: list[12],
  };
}
