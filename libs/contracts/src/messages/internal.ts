import { z } from 'zod';
import { groupBy, memberMonthSchema, personalChannelSchema, programIdSchema } from '#domain';
import { controlGroupSchema, eventSchema } from '../api/events';
import { callSchema } from '../api/calls';
import { siteDoubtSchema } from '../api/doubts';
import { dateSchema, decimalSchema, instantSchema, localizedSchema, retailerIdSchema, revisionSchema } from '../fields';
import { DayBatch } from '../readings/day-batch';
import { splitWholeDays } from '../readings/packed-days';
import { byShard, shardOf, shardSchema } from '../shards';
import { type Concern, defineMessage, supplyPointsOf } from './message';
import { sentMeasurementSchema, toList } from './site-measurement';
import { topics } from './topics';

export type { SiteMeasurement } from './site-measurement';

/** Batch sizes that keep a message under a broker's default limit of 1 MB, even with the longest ids. */
export const BATCH_SIZES = { measurements: 250, awards: 500, doubts: 1000 } as const;

/** Travels with each batch of an event's sites, so that no consumer has to wait for another topic. */
const eventRecordSchema = eventSchema.extend({
  key: z.int().describe('Short and unique across programs, for rows that come by the million.'),
  controlGroup: controlGroupSchema.nullable(),
  firstRelevantDate: dateSchema.describe('No earlier reading can change a measurement of this event.'),
  monthlyReward: z
    .string()
    .optional()
    .describe(
      "Its id, where this is a month's comparison. That travels as an event on the whole of the month's last day.",
    ),
  revision: revisionSchema,
});
export type EventRecord = z.infer<typeof eventRecordSchema>;

const dayOf = ({ date }: EventRecord): Concern => ({ firstDate: date, lastDate: date });

export const eventChanged = defineMessage({
  type: 'setsuden.event.changed',
  topic: topics.events,
  schema: eventRecordSchema,
  key: ({ programId }) => programId,
  concerns: ({ programId }) => ({ programId }),
});

const callRecordSchema = callSchema.extend({
  revision: revisionSchema,
  memberMonth: memberMonthSchema.optional().describe("For a month's comparison."),
});
export type Call = z.infer<typeof callRecordSchema>;

export const callsChanged = defineMessage({
  type: 'setsuden.calls.changed',
  topic: topics.calls,
  schema: z.object({ shard: shardSchema, event: eventRecordSchema, calls: z.array(callRecordSchema) }),
  key: byShard,
  // Of any program: a call makes its day a past event day for the site.
  concerns: ({ event }) => dayOf(event),
  supplyPoints: ({ calls }) => supplyPointsOf(calls),
});

/** From a call's link or button, while the event could still be accepted. The member has been told that it counts. */
export const callAccepted = defineMessage({
  type: 'setsuden.call.accepted',
  topic: topics.acceptances,
  schema: callSchema.pick({ supplyPoint: true, contractId: true }).extend({
    programId: programIdSchema,
    eventKey: z.int(),
    customerId: retailerIdSchema.nullable().describe("Null for the contract's first holder."),
    through: personalChannelSchema,
  }),
  key: ({ supplyPoint }) => shardOf(supplyPoint),
  concerns: ({ programId }) => ({ programId }),
});

const recordedSpanSchema = z.object({ shard: shardSchema, firstDate: dateSchema, lastDate: dateSchema });
const recordedDaysSchema = z.union([
  recordedSpanSchema.extend({
    revision: revisionSchema.describe('For each half hour of a site, the highest wins.'),
    packedParts: z.string().describe('A `DayBatch`, in base64.'),
  }),
  recordedSpanSchema.extend({
    packedDays: z.string().describe('From release 0.1: whole days, each with its revision.'),
  }),
]);
export type RecordedDays = z.infer<typeof recordedDaysSchema>;

/** Parts of days as they now stand. */
export const daysRecorded = defineMessage({
  type: 'setsuden.days.recorded',
  topic: topics.readingDays,
  schema: recordedDaysSchema,
  key: byShard,
  concerns: ({ firstDate, lastDate }) => ({ firstDate, lastDate }),
  supplyPoints: (days) => [...new Set(batchesIn(days).flatMap(({ batch }) => batch.sites))],
});

export function batchesIn(days: RecordedDays): { revision: number; batch: DayBatch }[] {
  if ('packedParts' in days) {
    return [{ revision: days.revision, batch: new DayBatch(Buffer.from(days.packedParts, 'base64')) }];
  }
  const byRevision = groupBy(splitWholeDays(Buffer.from(days.packedDays, 'base64')), ({ revision }) => revision);
  return [...byRevision].map(([revision, parts]) => ({ revision, batch: DayBatch.of(parts) }));
}

/** The first sites of each kind of doubt, once their upload has been applied. */
export const readingsDoubted = defineMessage({
  type: 'setsuden.readings.doubted',
  topic: topics.readingDoubts,
  schema: z.object({ uploadId: z.uuid(), doubts: z.array(siteDoubtSchema) }),
  key: () => 0,
});

export const monthExpired = defineMessage({
  type: 'setsuden.month.expired',
  topic: topics.readingDays,
  schema: z.object({ firstDate: dateSchema }),
  key: ({ firstDate }) => firstDate,
});

export const sitesMeasured = defineMessage({
  type: 'setsuden.sites.measured',
  topic: topics.measurements,
  schema: z.object({ shard: shardSchema, event: eventRecordSchema, measurements: z.array(sentMeasurementSchema) }),
  pack: (data) => ({ ...data, measurements: data.measurements.map(toList) }),
  key: byShard,
  concerns: ({ event }) => ({ programId: event.programId, ...dayOf(event) }),
  supplyPoints: ({ measurements }) => supplyPointsOf(measurements),
});

/** An event's newest measurements, added up. */
export const totalsChanged = defineMessage({
  type: 'setsuden.totals.changed',
  topic: topics.eventTotals,
  schema: z.object({
    programId: programIdSchema,
    eventKey: z.int(),
    revision: revisionSchema,
    sites: z.int().describe('That have a result other than missing readings.'),
    kwh: decimalSchema,
  }),
  key: ({ programId }) => programId,
  concerns: ({ programId }) => ({ programId }),
});

/** A mail to the retailer's own staff. */
export const staffAlerted = defineMessage({
  type: 'setsuden.staff.alerted',
  topic: topics.staffAlerts,
  schema: z.object({
    programId: programIdSchema,
    recipients: z.array(z.string()),
    subject: localizedSchema,
    text: localizedSchema,
    path: z.string().describe("Of the console's page."),
  }),
  key: ({ programId }) => programId,
  concerns: ({ programId }) => ({ programId }),
});

const closeRequestSchema = z.object({ closeId: z.uuid(), programId: programIdSchema, requestedAt: instantSchema });
export type CloseRequest = z.infer<typeof closeRequestSchema>;

export const closeRequested = defineMessage({
  type: 'setsuden.close.requested',
  topic: topics.closes,
  schema: closeRequestSchema,
  isIndispensable: true,
  key: ({ programId }) => programId,
});

export const closeFinished = defineMessage({
  type: 'setsuden.close.finished',
  topic: topics.closes,
  schema: closeRequestSchema.omit({ requestedAt: true }),
  isIndispensable: true,
  key: ({ programId }) => programId,
});

/** Follows, in its shard of a topic, all that the writer knew when the close was requested. */
const closeMarkerSchema = closeRequestSchema.extend({ shard: shardSchema });
export type CloseMarker = z.infer<typeof closeMarkerSchema>;

const marker = { schema: closeMarkerSchema, key: byShard, isIndispensable: true } as const;
export const membersMarked = defineMessage({ type: 'setsuden.members.marked', topic: topics.members, ...marker });
export const callsMarked = defineMessage({ type: 'setsuden.calls.marked', topic: topics.calls, ...marker });
export const daysMarked = defineMessage({ type: 'setsuden.days.marked', topic: topics.readingDays, ...marker });
export const measurementsMarked = defineMessage({
  type: 'setsuden.measurements.marked',
  topic: topics.measurements,
  ...marker,
});
