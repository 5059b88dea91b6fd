import { BATCH_SIZES, type EventRecord, type Outgoing, type SiteMeasurement, sitesMeasured } from '#contracts';
import {
  type Day,
  Energy,
  formatDay,
  inChunks,
  isComparison,
  lackingDaysOf,
  type MeasurementCause,
  oddityOf,
  outcomeOf,
  peakWhOf,
  type Program,
  shortfallIn,
  type Site,
  takesAcceptances,
} from '#domain';
import type { CalledSite } from './called-sites';
import type { Workings } from './packed-workings';

interface Announced {
  readonly call: Pick<CalledSite, 'supplyPoint' | 'contractId' | 'isAccepted'> & {
    readonly causes: readonly MeasurementCause[];
  };
  readonly site: Site;
  readonly revision: number;
  /** Null takes the last one back. */
  readonly measurement: Workings | null;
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
  const mostDays = event.monthlyReward === undefined ? program.baseline.lookBackDays : USUAL_MOST_DAYS;
  const size = BATCH_SIZES.measurements / Math.ceil(mostDays / USUAL_MOST_DAYS);
  return [...inChunks(summaries, size)].map((measurements) => sitesMeasured.of({ shard, event, measurements }));
}

export function summarise(
  program: Program,
  eventDay: Day,
  { call, site, revision, measurement }: Announced,
): SiteMeasurement {
  const { status, baselineDays, energy } = measurement === null ? VOID : outcomeOf(measurement);
  const { shortfallParts, lackingDays, oddity, peakWh } = remarksOn(program, eventDay, site, measurement);
  return {
    supplyPoint: call.supplyPoint,
    contractId: call.contractId,
    revision,
    status,
    baselineDays: baselineDays.slice(),
    parts: String(energy.parts),
    partsPerWh: Number(energy.partsPerWh),
    shortfallParts,
    lackingDays: lackingDays.map(formatDay),
    oddity,
    peakWh,
    causes: call.causes.slice(),
    isUnanswered: (measurement !== null && isUnanswered(program, call)) || null,
  };
}

/** Where accepting is optional, and the member has not. */
export function isUnanswered(program: Program, { isAccepted }: Pick<CalledSite, 'isAccepted'>): boolean {
  return !isAccepted && !program.events.needsAcceptance && takesAcceptances(program);
}

type Remarks = Pick<SiteMeasurement, 'shortfallParts' | 'oddity' | 'peakWh'> & { readonly lackingDays: readonly Day[] };

function remarksOn(program: Program, eventDay: Day, site: Site, measurement: Workings | null): Remarks {
  if (measurement === null || isComparison(measurement)) {
    const { lackingDays = [], oddity = null, peakWh = null } = measurement ?? {};
    return { shortfallParts: 0, lackingDays, oddity, peakWh };
  }
  return {
    shortfallParts: Number(shortfallIn(program, measurement).parts),
    lackingDays: lackingDaysOf(program.baseline, eventDay, site, measurement),
    oddity: oddityOf(measurement),
    peakWh: peakWhOf(measurement),
  };
}
