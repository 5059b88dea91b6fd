import { z } from 'zod';
import { READING_RANKS } from '#domain';
import { type Phrase, phraseSchema } from '#i18n';
import { DATE_ORDERS } from '../cells/dates';
import { MOST_EXAMPLES } from '../limits';
import type { RowNote } from '../row-note';
import type { Understanding } from '../understanding';
import { phrase } from './phrases';

const optionalPhrase = phraseSchema.optional();
const row = z.object({
  place: z.string(),
  placePhrase: optionalPhrase,
  reason: z.string(),
  reasonPhrase: optionalPhrase,
});
const optionalText = z.string().optional();
const slotEdge = z.string().meta({ examples: ['2024-07-24T17:00+09:00'] });

function tally<Item>(item: z.ZodType<Item>): z.ZodObject<{ count: z.ZodInt; first: z.ZodArray<z.ZodType<Item>> }> {
  return z.object({ count: z.int(), first: z.array(item).describe(`Up to ${MOST_EXAMPLES}.`) });
}

export const fileReportSchema = z
  .object({
    format: z.array(z.string()).describe('From the outside in, such as gzip and CSV.'),
    encoding: optionalText,
    delimiter: optionalText,
    delimiterPhrase: optionalPhrase,
    layout: optionalText,
    layoutPhrase: optionalPhrase,
    columns: z.record(z.string(), z.string()).optional().describe('Which column was taken for what.'),
    columnPhrases: z.array(phraseSchema).optional(),
    ignoredColumns: z.array(z.string()).optional(),
    labels: optionalText,
    labelsPhrase: optionalPhrase,
    unit: optionalText,
    unitPhrase: optionalPhrase,
    dateOrder: optionalText,
    dateOrderPhrase: optionalPhrase,
    decimalMark: optionalText,
    decimalMarkPhrase: optionalPhrase,
    rank: z.enum(READING_RANKS),
    revision: z.int(),
    sites: tally(z.string()),
    from: slotEdge.nullable(),
    until: slotEdge.nullable().describe('The end of the last half hour.'),
    readings: z.int(),
    lowestKwh: z.string().nullable(),
    highestKwh: z.string().nullable(),
    totalKwh: z.string(),
    gaps: tally(z.object({ site: z.string(), from: slotEdge, until: slotEdge, slots: z.int() }))
      .extend({ slots: z.int() })
      .describe("Runs of half hours without a reading, for each site, between the file's `from` and `until`."),
    duplicates: tally(row).describe('Readings that repeat another, and count once.'),
    otherRows: tally(row).describe('Titles, totals and notes.'),
    badRows: z.array(row).describe('All of them.'),
    warnings: z.array(z.string()),
    warningPhrases: z.array(phraseSchema).optional(),
  })
  .describe('How a file was understood. A report that release 0.1 stored has no phrases.');
export type FileReport = z.infer<typeof fileReportSchema>;

export function toReportedRow({ place, reason }: RowNote): z.infer<typeof row> {
  return { place: place.en, placePhrase: place, reason: reason.en, reasonPhrase: reason };
}

export function reportUnderstanding(understanding: Understanding): Pick<FileReport, 'format'> & Partial<FileReport> {
  const { delimiter, layout, columns, labels, unit, dateOrder, decimalMark, ...names } = understanding;
  return {
    ...names,
    ...(columns && {
      columns: Object.fromEntries(columns.map(({ role, column }) => [role, column])),
      columnPhrases: columns.map(({ role, column }) => phrase(`${role}-column`, { column })),
    }),
    ...inBothFields('delimiter', delimiter && phrase(`delimiter-${delimiter}`)),
    ...inBothFields('layout', layout),
    ...inBothFields('labels', labels && phrase(`labelled-by-${labels}`)),
    ...inBothFields('unit', unit),
    ...inBothFields('dateOrder', dateOrder && phrase('dates-in-order', { order: DATE_ORDERS[dateOrder] })),
    ...inBothFields('decimalMark', decimalMark && phrase('decimal-comma')),
  };
}

function inBothFields(field: keyof Understanding, said: Phrase | undefined): Partial<FileReport> {
  return said === undefined ? {} : { [field]: said.en, [`${field}Phrase`]: said };
}
