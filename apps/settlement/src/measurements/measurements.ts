import type { EventRecord, Result } from '#contracts';
import { type Day, Energy, type IsoDate, type Oddity, type Period, type Program } from '#domain';
import { quantityOf, type ResultQuantity } from '#reporting';
import type { Catalog } from '../copies/catalog';

export interface StoredMeasurement extends Pick<Result, 'supplyPoint' | 'status'> {
  readonly baselineDays: Day[];
  readonly eventKey: number;
  readonly contractId: string;
  readonly revision: number;
  readonly parts: number;
  readonly partsPerWh: number;
  readonly shortfallParts: number;
  readonly lackingDays: IsoDate[];
  readonly oddity: Oddity | null;
  readonly isUnanswered: boolean | null;
}

export interface MeasuredEvent extends StoredMeasurement {
  readonly event: EventRecord;
  readonly energy: Energy;
}

/** Some of a program's sites, in one reward period or, with null, in all. */
export interface Selection {
  readonly programId: string;
  readonly supplyPoints: readonly string[];
  readonly period: Period | null;
  /** While this close is posting, they are as they stood at its barrier. */
  readonly closeId?: string | null;
}

/** `program` is the version that its event was called under. */
export function toQuantity(
  program: Program,
  { event, energy, shortfallParts, partsPerWh }: MeasuredEvent,
): ResultQuantity {
  return quantityOf(program, event, energy, Energy.of(shortfallParts, partsPerWh));
}

export function quantitiesOf(catalog: Catalog, measurements: readonly MeasuredEvent[]): ResultQuantity[] {
  return measurements.map((measurement) => toQuantity(catalog.of(measurement.event), measurement));
}

/** Whether late readings could still give it a result. */
export function lacksReadings({ status, lackingDays }: MeasuredEvent): boolean {
  return status !== 'measured' && lackingDays.length > 0;
}
