import { Controller } from '@nestjs/common';
import { type CutOver, getCutOver, type InputOf, setCutOver } from '#contracts';
import { Database, insertRows, type Sql } from '#database';
import { ConflictError, InputError } from '#domain';
import { Actor, Clock, Input, ProgramCopies, Serves } from '#service-kit';
import { CLOSES_LOCK } from '../closes/closes';
import { Catalog } from '../copies/catalog';
import { Copies } from '../copies/copies';
import { LEDGER_LOCK } from '../ledger/ledger';

const HAS_BEGUN = `
  SELECT FROM credits WHERE program_id = $1 AND number IS NOT NULL
  UNION ALL SELECT FROM closes WHERE program_id = $1 AND kind <> 'imported'`;

@Controller()
export class CutOverController {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly programs: ProgramCopies,
    private readonly copies: Copies,
  ) {}

  @Serves(setCutOver)
  set(@Input() { programId, body: { on, reason } }: InputOf<typeof setCutOver>, @Actor() by: string): Promise<CutOver> {
    return this.copies.whenFresh(async (tx) => {
      await tx.lock(CLOSES_LOCK);
      await tx.lock(LEDGER_LOCK);
      const program = (await Catalog.load(tx)).programOn(programId);
      const held = await loadCutOver(tx, programId);
      if (held.on === on) return held;

      if (program.kind === 'demand-response' && program.reward.period === 'month' && !on.endsWith('-01')) {
        throw new InputError('must be the first of a month: two systems cannot share one reward', 'on');
      }
      const isPostponed = held.on !== null && held.on > (await this.clock.today(tx)) && on > held.on;
      if (!isPostponed && (await tx.exists(HAS_BEGUN, [programId]))) {
        throw new ConflictError(
          `${programId} has credits or closes here, so its cut-over can only be postponed, before it comes`,
          'on',
        );
      }

      const history = [...held.history, await this.clock.record(tx, { by, action: `set to ${on}`, reason })];
      await insertRows(
        tx,
        'cut_overs',
        [{ programId, date: on, history }],
        'ON CONFLICT (program_id) DO UPDATE SET (date, history) = (excluded.date, excluded.history)',
      );
      return { programId, on, history };
    });
  }

  @Serves(getCutOver)
  async get(@Input() { programId }: InputOf<typeof getCutOver>): Promise<CutOver> {
    await this.programs.known(programId);
    return loadCutOver(this.database, programId);
  }
}

async function loadCutOver(sql: Sql, programId: string): Promise<CutOver> {
  const held = await sql.row<CutOver>('SELECT program_id, date AS "on", history FROM cut_overs WHERE program_id = $1', [
    programId,
  ]);
  return held ?? { programId, on: null, history: [] };
}
