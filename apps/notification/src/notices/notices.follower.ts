import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import {
  type Call,
  callsChanged,
  type DataOf,
  eventChanged,
  type EventRecord,
  memberAnswered,
  membersTold,
  programAnnounced,
  sitesMeasured,
} from '#contracts';
import { insertRows, Transaction } from '#database';
import { Energy, groupBy } from '#domain';
import { Follows } from '#messaging';
import { Clock, keepEvents } from '#service-kit';
import { type NewNotice, URGENT } from './notice';
import { addWaiting, dropWaiting } from './waiting-notices';

const WITHOUT_EVENT = { eventKey: null, eventRevision: null };

/** Decides what members are told. Imported history tells nobody anything. */
@Controller()
export class NoticesFollower {
  constructor(private readonly clock: Clock) {}

  @Follows(memberAnswered)
  onAnswers(@Payload() answers: DataOf<typeof memberAnswered>[], @Ctx() tx: Transaction): Promise<void> {
    return this.create(
      tx,
      answers.map(({ kind, programId, contractId, supplyPoint, ...details }) => ({
        kind,
        programId,
        contractId,
        supplyPoint,
        ...WITHOUT_EVENT,
        details,
      })),
    );
  }

  @Follows(programAnnounced)
  async onAnnouncements(
    @Payload() announcements: DataOf<typeof programAnnounced>[],
    @Ctx() tx: Transaction,
  ): Promise<void> {
    const announcedOn = await this.clock.today(tx);
    await insertRows(
      tx,
      'broadcasts',
      announcements.map((content) => ({ content, announcedOn })),
    );
  }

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
      const newest = [
        ...new Map(ofEvent.flatMap(({ calls }) => calls).map((call) => [call.supplyPoint, call])).values(),
      ];
      await this.takeBack(
        tx,
        eventKey,
        newest.filter(({ isWithdrawn }) => isWithdrawn),
      );
      await this.sendAfterAll(
        tx,
        eventKey,
        newest.filter(({ isWithdrawn, revision }) => !isWithdrawn && revision > 1),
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

  @Follows(membersTold)
  onMoney(@Payload() batches: DataOf<typeof membersTold>[], @Ctx() tx: Transaction): Promise<void> {
    return this.create(
      tx,
      batches
        .flatMap(({ notices }) => notices)
        .map(({ kind, programId, contractId, supplyPoint, ...details }) => ({
          kind,
          programId,
          contractId,
          supplyPoint,
          ...WITHOUT_EVENT,
          details,
        })),
    );
  }

  /** Someone who has left is not called by a notice that is still waiting. */
  private async takeBack(tx: Transaction, eventKey: number, withdrawn: readonly Call[]): Promise<void> {
    if (withdrawn.length === 0) return;
    const sites = new Set(withdrawn.map(({ supplyPoint }) => supplyPoint));
    await dropWaiting(tx, [`event_key = $1 AND priority = ${URGENT}`, eventKey], ({ supplyPoint }) =>
      sites.has(supplyPoint),
    );
    await tx.run(
      `UPDATE deliveries SET status = 'expired' FROM notices n
       WHERE n.event_key = $1 AND n.supply_point = ANY($2) AND notice_number = n.number AND priority = ${URGENT} AND status = 'queued'`,
      [eventKey, [...sites]],
    );
  }

  /** For a call that stands again. What has gone stale meanwhile expires again when its turn comes. */
  private async sendAfterAll(tx: Transaction, eventKey: number, standing: readonly Call[]): Promise<void> {
    if (standing.length === 0) return;
    await tx.run(
      `UPDATE deliveries SET status = 'queued' FROM notices n JOIN events e ON e.key = n.event_key AND e.revision = n.event_revision
       WHERE n.event_key = $1 AND n.supply_point = ANY($2) AND notice_number = n.number AND status = 'expired'`,
      [eventKey, standing.map(({ supplyPoint }) => supplyPoint)],
    );
  }

  private async create(tx: Transaction, notices: readonly NewNotice[]): Promise<void> {
    await addWaiting(tx, notices, await this.clock.now(tx));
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
