import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import {
  callsChanged,
  type DataOf,
  eventChanged,
  type EventRecord,
  type SiteMeasurement,
  sitesMeasured,
} from '#contracts';
import { Transaction } from '#database';
import { Energy, groupBy } from '#domain';
import { Follows } from '#messaging';
import { Clock } from '#service-kit';
import { type Details, type NewNotice, withdrawalOf } from '../notices/notice';
import { WaitingNoticeStore } from '../notices/waiting-notice.store';
import { hasEndedBy } from './event-end';
import { EventStore } from './event.store';
import { WithdrawnCalls } from './withdrawn-calls';

/** Decides what members are told of events: their calls and their results. */
@Controller()
export class EventsFollower {
  constructor(
    private readonly clock: Clock,
    private readonly events: EventStore,
    private readonly waiting: WaitingNoticeStore,
    private readonly withdrawnCalls: WithdrawnCalls,
  ) {}

  /** Ahead of the calls, so that a cancellation stops the mail that is still queued. */
  @Follows(eventChanged)
  onEvents(@Payload() events: EventRecord[], @Ctx() tx: Transaction): Promise<void> {
    return this.events.keep(tx, events.filter(isToldOf));
  }

  @Follows(callsChanged)
  async onCalls(@Payload() batches: DataOf<typeof callsChanged>[], @Ctx() tx: Transaction): Promise<void> {
    const live = await this.keepLive(tx, batches);
    const now = await this.clock.now(tx);
    await this.create(
      tx,
      live.flatMap(({ event, calls }) => {
        const { programId, key, revision, isCancelled } = event;
        const isOver = !isCancelled && hasEndedBy(event, now);
        const kind = isCancelled ? 'cancellation' : revision > 1 ? 'amendment' : 'call';
        return (
          calls
            .filter(({ isWithdrawn, isHeldBack }) => !isWithdrawn && !isHeldBack)
            // A back-dated change can restore a call long after its event, when nobody can be asked to save.
            .filter((call) => !isOver || call.revision === 1)
            .map(({ contractId, supplyPoint }): NewNotice => ({
              kind,
              programId,
              contractId,
              supplyPoint,
              eventKey: key,
              eventRevision: revision,
              details: {},
            }))
        );
      }),
    );
    for (const [eventKey, ofEvent] of groupBy(live, ({ event }) => event.key)) {
      const calls = ofEvent.flatMap((batch) => batch.calls);
      await this.withdrawnCalls.follow(tx, eventKey, calls);
      await this.events.keepAcceptances(tx, eventKey, calls);
    }
  }

  @Follows(sitesMeasured)
  async onMeasurements(@Payload() batches: DataOf<typeof sitesMeasured>[], @Ctx() tx: Transaction): Promise<void> {
    const live = await this.keepLive(tx, batches);
    await this.create(
      tx,
      live.flatMap(({ event, measurements }) =>
        measurements.flatMap((measurement): NewNotice[] => {
          const { contractId, supplyPoint } = measurement;
          const details = resultOf(measurement, event);
          if (details === undefined) return [];
          const { programId, key: eventKey } = event;
          return [{ kind: 'result', programId, contractId, supplyPoint, eventKey, eventRevision: null, details }];
        }),
      ),
    );
  }

  /** Keeps the events that members are told of, and resolves to their batches. */
  private async keepLive<Batch extends { event: EventRecord }>(
    tx: Transaction,
    batches: readonly Batch[],
  ): Promise<Batch[]> {
    const live = batches.filter(({ event }) => isToldOf(event));
    await this.events.keep(
      tx,
      live.map(({ event }) => event),
    );
    return live;
  }

  private async create(tx: Transaction, notices: readonly NewNotice[]): Promise<void> {
    await this.waiting.add(tx, notices, await this.clock.now(tx));
  }
}

/** Readings are nearly always missing when an event ends, and that is no news. Later, it may take back a result. */
function resultOf(measurement: SiteMeasurement, event: EventRecord): Details | undefined {
  const { status, revision, parts, partsPerWh, shortfallParts } = measurement;
  if (shortfallParts > 0) return { kwh: '0', isSetOff: true };
  if (status === 'measured') return { kwh: Energy.of(Number(parts), partsPerWh).toKwh() };
  if (status === 'no-baseline') return { kwh: null };
  if (revision === 1) return undefined;
  return withdrawalOf(status === 'missing-data' ? status : event.isCancelled ? 'cancellation' : 'participation');
}

/** Imported history tells nobody anything, and a month's result comes with its statement. */
function isToldOf({ isImported, monthlyReward }: EventRecord): boolean {
  return !isImported && monthlyReward === undefined;
}
