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
import { Energy } from '#domain';
import { Follows } from '#messaging';
import { Clock, keepEvents } from '#service-kit';
import type { Details, NewNotice } from './notice';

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

  /** One notice for each site and revision of an event, however often the call comes by. */
  @Follows(callsChanged)
  async onCalls(@Payload() batches: DataOf<typeof callsChanged>[], @Ctx() tx: Transaction): Promise<void> {
    const live = batches.filter(({ event }) => !event.isImported);
    await keepEvents(
      tx,
      live.map(({ event }) => event),
    );
    for (const { event, calls } of live) {
      await this.takeBack(
        tx,
        event.key,
        calls.filter(({ isWithdrawn }) => isWithdrawn),
      );
    }
    await this.create(
      tx,
      live.flatMap(({ event: { programId, key, revision, isCancelled }, calls }) => {
        const kind = isCancelled ? 'cancellation' : revision > 1 ? 'amendment' : 'call';
        return calls
          .filter(({ isWithdrawn }) => !isWithdrawn)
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
  }

  /** Not while the readings are missing, as they nearly always are when an event ends, and again only for other kWh. */
  @Follows(sitesMeasured)
  async onMeasurements(@Payload() batches: DataOf<typeof sitesMeasured>[], @Ctx() tx: Transaction): Promise<void> {
    for (const { event, measurements } of batches.filter((batch) => !batch.event.isImported)) {
      const results = measurements.filter(({ status }) => status === 'measured' || status === 'no-baseline');
      const rows = await tx.rows<{ supplyPoint: string; details: Details }>(
        `SELECT supply_point, details FROM notices WHERE event_key = $1 AND supply_point = ANY($2) AND kind = 'result' ORDER BY number`,
        [event.key, results.map(({ supplyPoint }) => supplyPoint)],
      );
      const told = new Map(rows.map(({ supplyPoint, details }) => [supplyPoint, details.kwh]));

      await keepEvents(tx, [event]);
      await this.create(
        tx,
        results.flatMap(({ contractId, supplyPoint, status, parts, partsPerWh }): NewNotice[] => {
          const kwh = status === 'measured' ? Energy.of(Number(parts), partsPerWh).toKwh() : null;
          if (told.get(supplyPoint) === kwh) return [];
          const details = { kwh, isCorrection: told.has(supplyPoint) };
          return [
            {
              kind: 'result',
              programId: event.programId,
              contractId,
              supplyPoint,
              eventKey: event.key,
              eventRevision: null,
              details,
            },
          ];
        }),
      );
    }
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
    const parameters = [eventKey, withdrawn.map(({ supplyPoint }) => supplyPoint)];
    const isTheirs = 'n.event_key = $1 AND n.supply_point = ANY($2) AND n.priority = 0';
    await tx.run(`DELETE FROM notices n WHERE ${isTheirs} AND wording_id IS NULL`, parameters);
    await tx.run(
      `UPDATE deliveries SET status = 'expired' FROM notices n WHERE ${isTheirs} AND notice_number = n.number AND status = 'queued'`,
      parameters,
    );
  }

  private async create(tx: Transaction, notices: readonly NewNotice[]): Promise<void> {
    const createdAt = await this.clock.now(tx);
    await insertRows(
      tx,
      'notices',
      notices.map((notice) => ({ ...notice, createdAt })),
      'ON CONFLICT DO NOTHING',
    );
  }
}
