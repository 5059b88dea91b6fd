import { isDeepStrictEqual } from 'node:util';
import { Controller } from '@nestjs/common';
import { ArrayOverlap } from 'typeorm';
import { v7 as timeOrderedUuid } from 'uuid';
import {
  type Close,
  closeImportedPeriods,
  closePeriods,
  closeRequested,
  getClose,
  type InputOf,
  topics,
} from '#contracts';
import { Database, type Transaction } from '#database';
import { at, dayAfterPeriod, dayOf, type Period, type Program } from '#domain';
import { Bus, Outbox } from '#messaging';
import { catchUpOn, Clock, found, Input, Problem, ProgramCopies, refuseIfAny, Serves } from '#service-kit';
import { closeEntity, type StoredClose } from './close.entity';

@Controller()
export class ClosesController {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
    private readonly programs: ProgramCopies,
  ) {}

  @Serves(closePeriods)
  close(@Input() { programId, body }: InputOf<typeof closePeriods>): Promise<Close> {
    return this.request(programId, body.periods, false);
  }

  @Serves(closeImportedPeriods)
  closeImported(@Input() { programId, body }: InputOf<typeof closeImportedPeriods>): Promise<Close> {
    return this.request(programId, body.periods, true);
  }

  @Serves(getClose)
  async get(@Input() { programId, closeId }: InputOf<typeof getClose>): Promise<Close> {
    const close = await this.database.entities.findOneBy(closeEntity, { id: closeId, programId });
    return this.withTotals(found(close, `close ${closeId} in program ${programId}`));
  }

  private async request(programId: string, listed: readonly Period[], isImported: boolean): Promise<Close> {
    const { document: program } = await this.programs.inForce(programId);
    await catchUpOn(this.bus, [topics.events]);

    const close = await this.database.transaction(async (tx) => {
      await tx.lock('closes');
      const requestedAt = await this.clock.now(tx);
      await checkPeriods(tx, program, listed, isImported, requestedAt);

      const periods = [...new Set(listed)].sort();
      // No money moves for imported periods, so they may be closed again when more history has come.
      const earlier = isImported ? undefined : await findSameClose(tx, programId, periods);
      if (earlier !== undefined) return earlier;

      const takesCorrections = program.reward.corrections === 'any-time';
      const opened: StoredClose = {
        id: timeOrderedUuid(),
        programId,
        periods,
        isImported,
        takesCorrections,
        status: 'measuring',
        requestedAt,
      };
      await tx.entities.insert(closeEntity, opened);
      await this.outbox.add(tx, [
        closeRequested.of({ closeId: opened.id, programId, requestedAt: requestedAt.toISOString() }),
      ]);
      return opened;
    });
    return this.withTotals(close);
  }

  private async withTotals({ id, programId, periods, isImported, status, requestedAt }: StoredClose): Promise<Close> {
    const totals = await this.database.value<Pick<Close, 'credits' | 'amount' | 'tax'>>(
      `SELECT json_build_object(
         'credits', count(*), 'amount', trim_scale(coalesce(sum(amount), 0))::text, 'tax', trim_scale(coalesce(sum(tax), 0))::text)
       FROM credits WHERE close_id = $1`,
      [id],
    );
    return { id, programId, periods, isImported, status, requestedAt: requestedAt.toISOString(), ...totals };
  }
}

async function checkPeriods(
  tx: Transaction,
  program: Program,
  periods: readonly Period[],
  isImported: boolean,
  now: Date,
): Promise<void> {
  const rows = await tx.rows<{ period: Period }>(
    'SELECT DISTINCT period FROM events WHERE program_id = $1 AND is_imported AND NOT is_cancelled',
    [program.id],
  );
  const imported = new Set(rows.map(({ period }) => period));

  function objectionTo(period: Period, hasEnded: boolean): string | undefined {
    if (isImported) return imported.has(period) ? undefined : `${period} holds no imported events`;
    if (imported.has(period)) return `${period} is imported history, which only an import closes`;
    return hasEnded ? undefined : `${period} has not ended yet`;
  }

  refuseIfAny(
    'conflict',
    periods.flatMap((period, index) => {
      const place = `periods[${index}]`;
      const reason = objectionTo(period, at(place, () => dayAfterPeriod(program.reward, period)) <= dayOf(now));
      return reason === undefined ? [] : [{ place, reason }];
    }),
  );
}

/** A period is closed once. Asking again for exactly the same is a retry. */
async function findSameClose(tx: Transaction, programId: string, periods: Period[]): Promise<StoredClose | undefined> {
  const earlier = await tx.entities.findOneBy(closeEntity, {
    programId,
    isImported: false,
    periods: ArrayOverlap(periods),
  });
  if (earlier === null || isDeepStrictEqual(earlier.periods, periods)) return earlier ?? undefined;

  const shared = periods.filter((period) => earlier.periods.includes(period));
  throw Problem.of('conflict', [
    { place: 'periods', reason: `close ${earlier.id} already covers ${shared.join(', ')}` },
  ]);
}
