import { Injectable } from '@nestjs/common';
import { type EventRecord, type EventTotalsView, type listEventResults, type ResponseOf, topics } from '#contracts';
import { Database } from '#database';
import {
  CONFIDENCE_PERCENT,
  effectOf,
  Energy,
  formatSlotStart,
  LEAST_GROUP_SITES,
  MEASUREMENT_STATUSES,
  outcomeOf,
  parseEventTime,
  slotsBetween,
} from '#domain';
import { Bus } from '#messaging';
import { addressIn, catchUpOn, findAddresses, found } from '#service-kit';
import { MeasurementsStore } from '../measurements/measurements.store';
import { unpackWorkings } from '../measurements/packed-workings';
import { phrase } from '../phrases';
import { TotalsStore } from './totals.store';

@Injectable()
export class TotalsService {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly measurements: MeasurementsStore,
    private readonly totals: TotalsStore,
  ) {}

  async ofEvent(programId: string, eventId: string): Promise<EventTotalsView> {
    const record = await this.getEvent(programId, eventId);
    const sums = await this.totals.sumsOf(this.database, record.key);
    const { day, startSlot, endSlot } = parseEventTime(record);
    const slots = sums.sites('measured') === 0 ? [] : slotsBetween(startSlot, endSlot);
    const results = Object.fromEntries(MEASUREMENT_STATUSES.map((status) => [status, sums.sites(status)]));
    const total = (figure: 'baseline' | 'actual'): string =>
      Energy.sum(slots.map((_, index) => sums.energy(figure, index))).toKwh();
    return {
      results: results as EventTotalsView['results'],
      kwh: sums.energy('quantity').toKwh(),
      baselineKwh: total('baseline'),
      actualKwh: total('actual'),
      slots: slots.map((slot, index) => ({
        start: formatSlotStart(day, slot),
        baselineKwh: sums.energy('baseline', index).toKwh(),
        actualKwh: sums.energy('actual', index).toKwh(),
      })),
      control: record.controlGroup && (await this.compareWithControl(record.key)),
    };
  }

  async ofSites(
    programId: string,
    eventId: string,
    supplyPoints: readonly string[],
  ): Promise<ResponseOf<typeof listEventResults>['items']> {
    const { key } = await this.getEvent(programId, eventId);
    const addresses = await findAddresses(this.database, supplyPoints);
    const sites = [...addresses.keys()].sort().map((supplyPoint) => {
      return { supplyPoint, address: addressIn(addresses, supplyPoint), eventKey: key };
    });
    const newest = await this.measurements.loadNewest(this.database, sites);
    return sites.flatMap(({ supplyPoint, ...site }) => {
      const stored = newest.get(site);
      const measurement = stored === undefined ? null : unpackWorkings(stored.workings);
      if (measurement === null) return [];
      const { status, energy } = outcomeOf(measurement);
      return { supplyPoint, status, kwh: status === 'measured' ? energy.toKwh() : null };
    });
  }

  private async getEvent(programId: string, eventId: string): Promise<EventRecord> {
    const find = (): Promise<EventRecord | undefined> => this.totals.findEvent(this.database, programId, eventId);
    // It may have been called a moment ago.
    const record = (await find()) ?? (await catchUpOn(this.bus, [topics.calls]).then(find));
    return found(
      record?.monthlyReward === undefined ? record : undefined,
      phrase('event-with-calls-not-found', { eventId, programId }),
    );
  }

  private async compareWithControl(eventKey: number): Promise<EventTotalsView['control']> {
    const { called, heldBack } = await this.totals.groupsOf(this.database, eventKey);
    return {
      calledSites: called.sites,
      heldBackSites: heldBack.sites,
      leastSites: LEAST_GROUP_SITES,
      confidencePercent: CONFIDENCE_PERCENT,
      effect: effectOf(called, heldBack),
    };
  }
}
