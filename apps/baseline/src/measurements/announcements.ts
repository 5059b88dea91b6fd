import { BATCH_SIZES, type EventRecord, type Outgoing, type SiteMeasurement, sitesMeasured } from '#contracts';
import {
  type Day,
  Energy,
  formatDay,
  inChunks,
  lackingDaysOf,
  type Measurement,
  type MeasurementCause,
  oddityOf,
  outcomeOf,
  peakWhOf,
  type Program,
  shortfallIn,
  type Site,
} from '#domain';

interface Announced {
  readonly call: Pick<SiteMeasurement, 'supplyPoint' | 'contractId'> & { readonly causes: readonly MeasurementCause[] };
  readonly site: Site;
  readonly revision: number;
  /** Null takes the last one back. */
  readonly measurement: Measurement | null;
}

const VOID = { status: 'void', baselineDays: [], energy: Energy.ZERO } as const;

/** The batch size allows for this many days in each measurement. */
const USUAL_MOST_DAYS = 90;

export function announceMeasurements(
  shard: number,
  event: EventRecord,
  program: Program,
  summaries: readonly SiteMeasurement[],
): Outgoing[] {
  const size = BATCH_SIZES.measurements / Math.ceil(program.baseline.lookBackDays / USUAL_MOST_DAYS);
  return [...inChunks(summaries, size)].map((measurements) => sitesMeasured.of({ shard, event, measurements }));
}

export function summarise(
  program: Program,
  eventDay: Day,
  { call, site, revision, measurement }: Announced,
): SiteMeasurement {
  const { status, baselineDays, energy } = measurement === null ? VOID : outcomeOf(measurement);
  return {
    supplyPoint: call.supplyPoint,
    contractId: call.contractId,
    revision,
    status,
    baselineDays: baselineDays.slice(),
    parts: String(energy.parts),
    partsPerWh: Number(energy.partsPerWh),
    shortfallParts: measurement === null ? 0 : Number(shortfallIn(program, measurement).parts),
    lackingDays:
      measurement === null ? [] : lackingDaysOf(program.baseline, eventDay, site, measurement).map(formatDay),
    oddity: measurement && oddityOf(measurement),
    peakWh: measurement && peakWhOf(measurement),
    causes: call.causes.slice(),
  };
}
