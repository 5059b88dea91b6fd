import type { EventRecord, SiteMeasurement } from '#contracts';
import {
  areaOf,
  compareMonth,
  type Day,
  measure,
  type MeasurementCause,
  monthlyRewardOf,
  monthOf,
  observe,
  parseDay,
  parseEventTime,
  type Program,
  type Site,
  SumChanges,
} from '#domain';
import type { Observation } from '../totals/totals.store';
import { isUnanswered, summarise } from './announcements';
import type { CalledSite } from './called-sites';
import type { StoredMeasurement } from './measurements.store';
import { packWorkings, unpackWorkings, type Workings } from './packed-workings';

export interface DueCall extends CalledSite {
  readonly causes: readonly MeasurementCause[];
}

interface Inputs {
  readonly siteOf: (call: CalledSite) => Site;
  readonly lastOf: (call: CalledSite) => StoredMeasurement | undefined;
  readonly hasExpired: (day: Day) => boolean;
}

export interface Findings {
  /** The measurements that differ from the last, as they are stored and as they are announced. */
  readonly revisions: StoredMeasurement[];
  readonly summaries: SiteMeasurement[];
  readonly sums: SumChanges;
  readonly observations: Observation[];
}

/** Some calls to one event, or some sites of one month's comparison. */
export function measureEvent(
  record: EventRecord,
  program: Program,
  calls: readonly DueCall[],
  { siteOf, lastOf, hasExpired }: Inputs,
): Findings {
  const { day, startSlot, endSlot } = parseEventTime(record);
  const event = { day, startSlot, endSlot, direction: record.direction };
  const firstDay = parseDay(record.firstRelevantDate);
  // Readings that have expired are not missing.
  const isFinal = Array.from({ length: event.day - firstDay + 1 }, (_, index) => firstDay + index).some(hasExpired);
  const findings: Findings = { revisions: [], summaries: [], sums: new SumChanges(), observations: [] };

  const rule = record.monthlyReward === undefined ? undefined : monthlyRewardOf(program, record.monthlyReward);
  function measureCall({ isAccepted, memberMonth }: DueCall, site: Site): Workings | null {
    if (rule === undefined) return measure(program, event, site, isAccepted);
    return memberMonth === undefined ? null : compareMonth(rule, monthOf(record.date), site, memberMonth);
  }

  for (const call of calls) {
    const { address, eventKey, supplyPoint, contractId, isHeldBack } = call;
    const [site, last, isVoid] = [siteOf(call), lastOf(call), call.isWithdrawn || record.isCancelled];
    if (record.controlGroup !== null && !isFinal) {
      const changeWh = isVoid ? null : observe(program.baseline, event, site);
      findings.observations.push({ eventKey, supplyPoint, isHeldBack, changeWh });
    }
    if (isHeldBack || (last !== undefined && isFinal)) continue;

    const measurement = isVoid ? null : measureCall(call, site);
    if (measurement === null && last === undefined) continue;
    const workings = packWorkings(measurement, measurement !== null && isUnanswered(program, call));
    if (last?.contractId === contractId && workings.equals(last.workings)) continue;
    const revision = (last?.revision ?? 0) + 1;
    findings.revisions.push({ address, eventKey, revision, contractId, workings });
    findings.summaries.push(summarise(program, event.day, { call, site, revision, measurement }));
    findings.sums.replace(areaOf(supplyPoint), last === undefined ? null : unpackWorkings(last.workings), measurement);
  }
  return findings;
}
