import { Injectable } from '@nestjs/common';
import { type excludeDay, type Exclusion, historyLine, type InputOf } from '#contracts';
import { Database, type Transaction } from '#database';
import { withEvents } from '#domain';
import { Clock, found, ProgramCopies, refuseIfDifferent } from '#service-kit';
import { phrase } from '../phrases';
import { DueMeasurementsStore } from '../queue/due-measurements.store';
import { ExcludedDaysStore } from './excluded-days.store';
import type { StoredExclusion } from './exclusion.entity';

const LOCK = 'excluded days';

@Injectable()
export class ExcludedDaysService {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly programs: ProgramCopies,
    private readonly exclusions: ExcludedDaysStore,
    private readonly due: DueMeasurementsStore,
  ) {}

  async list(programId: string): Promise<Exclusion[]> {
    await this.programs.known(programId);
    return this.exclusions.list(this.database, programId);
  }

  async exclude(
    programId: string,
    { reason, ...fields }: InputOf<typeof excludeDay>['body'],
    by: string,
  ): Promise<Exclusion> {
    withEvents(await this.programs.known(programId));
    const wanted = { programId, ...fields, isLifted: false };

    return this.database.transaction(async (tx) => {
      await tx.lock(LOCK);
      const held = await this.exclusions.find(tx, programId, wanted.id);
      if (held !== null) {
        refuseIfDifferent(held, wanted, phrase('named-exclusion', { id: held.id }));
        return held;
      }
      const entry = await this.clock.record(tx, { by, ...historyLine('exclude', reason) });
      return this.saveAndRemeasure(tx, { ...wanted, history: [entry] });
    });
  }

  lift(programId: string, id: string, reason: string, by: string): Promise<Exclusion> {
    return this.database.transaction(async (tx) => {
      await tx.lock(LOCK);
      const held = found(
        await this.exclusions.find(tx, programId, id),
        phrase('exclusion-not-found', { id, programId }),
      );
      if (held.isLifted) return held;
      const entry = await this.clock.record(tx, { by, ...historyLine('lift', reason) });
      return this.saveAndRemeasure(tx, { ...held, isLifted: true, history: [...held.history, entry] });
    });
  }

  private async saveAndRemeasure(tx: Transaction, exclusion: StoredExclusion): Promise<Exclusion> {
    await this.exclusions.save(tx, exclusion);
    await this.due.queueLookingBackAt(tx, exclusion.programId, exclusion.date);
    return exclusion;
  }
}
