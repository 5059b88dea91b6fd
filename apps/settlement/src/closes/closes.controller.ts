import { Controller } from '@nestjs/common';
import {
  type Close,
  closeImportedPeriods,
  closePeriod,
  getClose,
  type InputOf,
  listCloses,
  type Page,
  toPage,
} from '#contracts';
import { Database, type Sql } from '#database';
import { at, ConflictError, dayAfterPeriod, type Period, withEvents } from '#domain';
import { Actor, Clock, found, Input, ProgramCopies, refuseIfAny, Serves } from '#service-kit';
import { Catalog } from '../copies/catalog';
import { Copies } from '../copies/copies';
import { Closes, CLOSES_LOCK, findFinalClose, type StoredClose } from './closes';
import { StatementPeriod } from './periods';

@Controller()
export class ClosesController {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly programs: ProgramCopies,
    private readonly copies: Copies,
    private readonly closes: Closes,
  ) {}

  @Serves(closePeriod)
  close(@Input() { programId, period: name }: InputOf<typeof closePeriod>, @Actor() by: string): Promise<Close> {
    return this.copies.whenFresh(async (tx) => {
      await tx.lock(CLOSES_LOCK);
      const period = await StatementPeriod.load(tx, await Catalog.load(tx), programId, name);
      const earlier = await findFinalClose(tx, period);
      if (earlier !== undefined) return withTotals(tx, earlier);

      const refuse = (reason: string): ConflictError => new ConflictError(`${name} ${reason}`, 'period');
      if ((await importedPeriodsOf(tx, programId)).has(name)) {
        throw refuse('is imported history, which only an import closes');
      }
      if (period.isBeforeCutOver) {
        throw refuse(`is before the cut-over on ${period.cutOverOn ?? ''}, so the old system pays it`);
      }
      if (period.endsOn > (await this.clock.today(tx))) throw refuse('has not ended yet');
      return withTotals(tx, await this.closes.openFinal(tx, period, by));
    });
  }

  /** No money moves for imported periods, so they may be closed again when more history has come. */
  @Serves(closeImportedPeriods)
  closeImported(
    @Input() { programId, body }: InputOf<typeof closeImportedPeriods>,
    @Actor() by: string,
  ): Promise<Close> {
    return this.copies.whenFresh(async (tx) => {
      await tx.lock(CLOSES_LOCK);
      const { reward } = withEvents((await Catalog.load(tx)).programOn(programId));
      const imported = await importedPeriodsOf(tx, programId);
      refuseIfAny(
        'conflict',
        body.periods.flatMap((period, index) => {
          const place = `periods[${index}]`;
          at(place, () => dayAfterPeriod(reward, period));
          return imported.has(period) ? [] : [{ place, reason: `${period} holds no imported events` }];
        }),
      );

      const periods = [...new Set(body.periods)].sort();
      const isFollowed = reward.corrections === 'any-time';
      return withTotals(
        tx,
        await this.closes.open(tx, { programId, kind: 'imported', periods, isFollowed, requestedBy: by }),
      );
    });
  }

  @Serves(listCloses)
  async list(@Input() { programId, status, after, limit }: InputOf<typeof listCloses>): Promise<Page<Close>> {
    await this.programs.known(programId);
    const rows = await this.database.rows<StoredClose>(
      `SELECT * FROM closes WHERE program_id = $1 AND status = coalesce($2, status) AND ($3::uuid IS NULL OR id > $3) ORDER BY id LIMIT $4`,
      [programId, status, after, limit + 1],
    );
    const { items, next } = toPage(rows, limit, ({ id }) => id);
    const closes: Close[] = [];
    for (const close of items) closes.push(await withTotals(this.database, close));
    return { items: closes, next };
  }

  @Serves(getClose)
  async get(@Input() { programId, closeId }: InputOf<typeof getClose>): Promise<Close> {
    const close = await this.database.row<StoredClose>('SELECT * FROM closes WHERE id = $1 AND program_id = $2', [
      closeId,
      programId,
    ]);
    return withTotals(this.database, found(close, `close ${closeId} in program ${programId}`));
  }
}

async function withTotals(sql: Sql, close: StoredClose): Promise<Close> {
  const totals = await sql.one<Pick<Close, 'credits' | 'amount' | 'tax'>>(
    `SELECT count(*) AS credits, trim_scale(coalesce(sum(amount), 0)) AS amount, trim_scale(coalesce(sum(tax), 0)) AS tax
     FROM credits WHERE close_id = $1`,
    [close.id],
  );
  return getClose.response.parse({ ...close, ...totals, requestedAt: close.requestedAt.toISOString() });
}

async function importedPeriodsOf(sql: Sql, programId: string): Promise<Set<Period>> {
  const rows = await sql.rows<{ period: Period }>(
    'SELECT DISTINCT period FROM events WHERE program_id = $1 AND is_imported AND NOT is_cancelled',
    [programId],
  );
  return new Set(rows.map(({ period }) => period));
}
