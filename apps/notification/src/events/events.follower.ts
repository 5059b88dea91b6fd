import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { callsChanged, type DataOf, eventChanged, type EventRecord, sitesMeasured } from '#contracts';
import { Transaction } from '#database';
import { Energy, groupBy } from '#domain';
import { Follows } from '#messaging';
import { Clock, keepEvents } from '#service-kit';
import type { NewNotice } from '../notices/notice';
import { WaitingNoticeStore } from '../notices/waiting-notice.store';
import { WithdrawnCalls } from './withdrawn-calls';

/** Decides what members are told of events: their calls and their results. Imported history tells nobody anything. */
@Controller()
export class EventsFollower {
  constructor(
    private readonly clock: Clock,
    private readonly waiting: WaitingNoticeStore,
    private readonly withdrawnCalls: WithdrawnCalls,
  ) {}

  /** Ahead of the calls, so that a cancellation stops the mail that is still queued. */
  @Follows(eventChanged)
  onEvents(@Payload() events: EventRecord[], @Ctx() tx: Transaction): Promise<void> {
    return keepEvents(
      tx,
      events.filter(({ isImported }) => !isImported),
    );
  }

  @Follows(callsChanged)
  async onCalls(@Payload() batches: DataOf<typeof callsChanged>[], @Ctx() tx: Transaction): Promise<void> {
    const live = await keepLive(tx, batches);
    await this.create(
      tx,
      live.flatMap(({ event: { programId, key, revision, isCancelled }, calls }) => {
        const kind = isCancelled ? 'cancellation' : revision > 1 ? 'amendment' : 'call';
        return calls
          .filter(({ isWithdrawn, isHeldBack }) => !isWithdrawn && !isHeldBack)
          .map(({ contractId, supplyPoint }): NewNotice => ({
            kind,
            programId,
            contractId,
            supplyPoint,
            eventKey: key,
            eventRevision: revision,
            details: {},
          }));
      }),
    );
    for (const [eventKey, ofEvent] of groupBy(live, ({ event }) => event.key)) {
      await this.withdrawnCalls.follow(
        tx,
        eventKey,
        ofEvent.flatMap(({ calls }) => calls),
      );
    }
  }

  /** Not while the readings are missing, as they nearly always are when an event ends. */
  @Follows(sitesMeasured)
  async onMeasurements(@Payload() batches: DataOf<typeof sitesMeasured>[], @Ctx() tx: Transaction): Promise<void> {
    const live = await keepLive(tx, batches);
    await this.create(
      tx,
      live.flatMap(({ event, measurements }) =>
        measurements
          .filter(({ status }) => status === 'measured' || status === 'no-baseline')
          .map(({ contractId, supplyPoint, status, parts, partsPerWh }): NewNotice => ({
            kind: 'result',
            programId: event.programId,
            contractId,
            supplyPoint,
            eventKey: event.key,
            eventRevision: null,
            details: { kwh: status === 'measured' ? Energy.of(Number(parts), partsPerWh).toKwh() : null },
          })),
      ),
    );
  }

  private async create(tx: Transaction, notices: readonly NewNotice[]): Promise<void> {
    await this.waiting.add(tx, notices, await this.clock.now(tx));
  }
}

/** Keeps the events that members are told of, which imported ones are not, and resolves to their batches. */
async function keepLive<Batch extends { event: EventRecord }>(
  tx: Transaction,
  batches: readonly Batch[],
): Promise<Batch[]> {
  const live = batches.filter(({ event }) => !event.isImported);
  await keepEvents(
    tx,
    live.map(({ event }) => event),
  );
  return live;
}
