import { Injectable } from '@nestjs/common';
import { historyLine, type InputOf, type liftVoid, type ReadingVoid, type voidReadings } from '#contracts';
import { Database, type Transaction } from '#database';
import {
  at,
  ConflictError,
  emptyDay,
  formatSlotStart,
  InputError,
  parseSlotStart,
  placeSlot,
  SLOTS_PER_DAY,
  USUAL_PRECEDENCE,
} from '#domain';
import { Clock, found, refuseIfDifferent } from '#service-kit';
import { MOST_DAYS } from '../days/stored-day';
import { phrase } from '../phrases';
import { Uploads } from '../uploads/uploads';
import type { StoredVoid, VoidSpan } from './void.entity';
import { VoidsStore } from './voids.store';

type Edges = Pick<ReadingVoid, 'from' | 'until'>;

@Injectable()
export class VoidsService {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly uploads: Uploads,
    private readonly store: VoidsStore,
  ) {}

  add({ supplyPoint, body }: InputOf<typeof voidReadings>, by: string): Promise<ReadingVoid> {
    const { id, reason } = body;
    const span = { supplyPoint, ...parseTicks(body) };

    return this.uploads.afterCloses(async (tx) => {
      const earlier = await this.store.find(tx, supplyPoint, id);
      if (earlier !== null) {
        refuseIfDifferent(edgesOf(earlier), edgesOf(span), phrase('named-void', { voidId: id }));
        if (earlier.liftingUploadId === null) return show(earlier);
        throw new ConflictError(phrase('void-was-lifted', { voidId: id }), 'id');
      }

      const history = [await this.clock.record(tx, { by, ...historyLine('void', reason) })];
      const added = { ...span, id, uploadId: await this.queue(tx, span, by), liftingUploadId: null, history };
      await this.store.save(tx, added);
      return show(added);
    });
  }

  async list(supplyPoint: string): Promise<ReadingVoid[]> {
    return (await this.store.list(this.database, supplyPoint)).map(show);
  }

  lift({ supplyPoint, voidId, body }: InputOf<typeof liftVoid>, by: string): Promise<ReadingVoid> {
    return this.uploads.afterCloses(async (tx) => {
      const earlier = found(
        await this.store.find(tx, supplyPoint, voidId),
        phrase('void-not-found', { voidId, supplyPoint }),
      );
      if (earlier.liftingUploadId !== null) return show(earlier);

      const history = [...earlier.history, await this.clock.record(tx, { by, ...historyLine('lift', body.reason) })];
      const lifted = { ...earlier, liftingUploadId: await this.queue(tx, earlier, by), history };
      await this.store.save(tx, lifted);
      return show(lifted);
    });
  }

  /** As an upload of the days that it touches, so that it falls on one side of a close as readings do. */
  private async queue(
    tx: Transaction,
    { supplyPoint: site, fromTick, untilTick }: VoidSpan,
    sentBy: string,
  ): Promise<string> {
    const [first, last] = [placeSlot(0, fromTick).day, placeSlot(0, untilTick - 1).day];
    const days = Array.from({ length: last - first + 1 }, (_, index) => ({ site, day: first + index, wh: emptyDay() }));
    return this.uploads.takeAtOnce(tx, { ...USUAL_PRECEDENCE, sentBy, origin: null, isVoid: true }, days);
  }
}

function parseTicks({ from, until }: Edges): Pick<VoidSpan, 'fromTick' | 'untilTick'> {
  const [fromTick, untilTick] = [at('from', () => tickOf(from)), at('until', () => tickOf(until))];
  if (untilTick > fromTick && untilTick - fromTick <= MOST_DAYS * SLOTS_PER_DAY) return { fromTick, untilTick };
  throw new InputError(phrase('void-span-invalid', { most: MOST_DAYS }), 'until');
}

function tickOf(text: string): number {
  const { day, slot } = parseSlotStart(text);
  return day * SLOTS_PER_DAY + slot;
}

function edgesOf({ fromTick, untilTick }: VoidSpan): Edges {
  return { from: formatSlotStart(0, fromTick), until: formatSlotStart(0, untilTick) };
}

function show(stored: StoredVoid): ReadingVoid {
  const { id, supplyPoint, liftingUploadId, history } = stored;
  return { id, supplyPoint, ...edgesOf(stored), isLifted: liftingUploadId !== null, history };
}
