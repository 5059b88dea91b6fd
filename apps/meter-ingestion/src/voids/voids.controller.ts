import { Controller } from '@nestjs/common';
import {
  type HistoryEntry,
  type InputOf,
  liftVoid,
  listVoids,
  type ReadingVoid,
  type ResponseOf,
  voidReadings,
} from '#contracts';
import { Database, insertRows, type Sql, type Transaction } from '#database';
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
import { Actor, Clock, found, Input, refuseIfDifferent, Serves } from '#service-kit';
import { MOST_DAYS } from '../days/stored-days';
import { Uploads } from '../uploads/uploads';
import type { VoidTicks } from './voided-days';

/** A row of `voids`. */
interface StoredVoid extends VoidTicks {
  readonly supplyPoint: string;
  readonly id: string;
  readonly liftingUploadId: string | null;
  readonly history: HistoryEntry[];
}

@Controller()
export class VoidsController {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly uploads: Uploads,
  ) {}

  @Serves(voidReadings)
  add(@Input() { supplyPoint, body }: InputOf<typeof voidReadings>, @Actor() by: string): Promise<ReadingVoid> {
    const { id, reason } = body;
    const [fromTick, untilTick] = [at('from', () => tickOf(body.from)), at('until', () => tickOf(body.until))];
    if (untilTick <= fromTick || untilTick - fromTick > MOST_DAYS * SLOTS_PER_DAY) {
      throw new InputError(`must be after from, by ${MOST_DAYS} days at most`, 'until');
    }

    return this.uploads.afterCloses(async (tx) => {
      const history = [await this.clock.record(tx, { by, action: 'void', reason })];
      const added: StoredVoid = { supplyPoint, id, fromTick, untilTick, liftingUploadId: null, history };
      const earlier = await findVoid(tx, supplyPoint, id);
      if (earlier !== undefined) {
        const { from, until } = show(added);
        refuseIfDifferent(show(earlier), { from, until }, `void ${id}`);
        if (earlier.liftingUploadId === null) return show(earlier);
        throw new ConflictError(`void ${id} has been lifted; give a new one another id`, 'id');
      }
      await insertRows(tx, 'voids', [{ ...added, uploadId: await this.queue(tx, added, by) }]);
      return show(added);
    });
  }

  @Serves(listVoids)
  async list(@Input() { supplyPoint }: InputOf<typeof listVoids>): Promise<ResponseOf<typeof listVoids>> {
    const voids = await this.database.rows<StoredVoid>(
      'SELECT * FROM voids WHERE supply_point = $1 ORDER BY from_tick, id',
      [supplyPoint],
    );
    return { items: voids.map(show) };
  }

  @Serves(liftVoid)
  lift(@Input() { supplyPoint, voidId, body }: InputOf<typeof liftVoid>, @Actor() by: string): Promise<ReadingVoid> {
    return this.uploads.afterCloses(async (tx) => {
      const earlier = found(await findVoid(tx, supplyPoint, voidId), `void ${voidId} at ${supplyPoint}`);
      if (earlier.liftingUploadId !== null) return show(earlier);

      const history = [...earlier.history, await this.clock.record(tx, { by, action: 'lift', ...body })];
      const liftingUploadId = await this.queue(tx, earlier, by);
      await tx.run('UPDATE voids SET lifting_upload_id = $3, history = $4 WHERE supply_point = $1 AND id = $2', [
        supplyPoint,
        voidId,
        liftingUploadId,
        JSON.stringify(history),
      ]);
      return show({ ...earlier, liftingUploadId, history });
    });
  }

  /** As an upload of the days that it touches, so that it falls on one side of a close as readings do. */
  private async queue(
    tx: Transaction,
    { supplyPoint: site, fromTick, untilTick }: StoredVoid,
    sentBy: string,
  ): Promise<string> {
    const [first, last] = [placeSlot(0, fromTick).day, placeSlot(0, untilTick - 1).day];
    const days = Array.from({ length: last - first + 1 }, (_, index) => ({ site, day: first + index, wh: emptyDay() }));
    return this.uploads.takeAtOnce(tx, { ...USUAL_PRECEDENCE, sentBy, origin: null, isVoid: true }, days);
  }
}

function tickOf(text: string): number {
  const { day, slot } = parseSlotStart(text);
  return day * SLOTS_PER_DAY + slot;
}

function findVoid(sql: Sql, supplyPoint: string, id: string): Promise<StoredVoid | undefined> {
  return sql.row('SELECT * FROM voids WHERE supply_point = $1 AND id = $2', [supplyPoint, id]);
}

function show({ id, supplyPoint, fromTick, untilTick, liftingUploadId, history }: StoredVoid): ReadingVoid {
  return {
    id,
    supplyPoint,
    from: formatSlotStart(0, fromTick),
    until: formatSlotStart(0, untilTick),
    isLifted: liftingUploadId !== null,
    history,
  };
}
