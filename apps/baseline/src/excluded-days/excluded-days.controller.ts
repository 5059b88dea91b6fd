import { Controller } from '@nestjs/common';
import { excludeDay, type Exclusion, type InputOf, liftExclusion, listExcludedDays, type ResponseOf } from '#contracts';
import { Database, type Transaction } from '#database';
import { withEvents } from '#domain';
import { Actor, Clock, found, Input, ProgramCopies, refuseIfDifferent, Serves } from '#service-kit';
import { queueMeasurementsAfter } from '../measurements/due-measurements';
import { exclusionEntity, type StoredExclusion } from './excluded-days';

const LOCK = 'excluded days';

@Controller()
export class ExcludedDaysController {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly programs: ProgramCopies,
  ) {}

  @Serves(excludeDay)
  async exclude(@Input() { programId, body }: InputOf<typeof excludeDay>, @Actor() by: string): Promise<Exclusion> {
    withEvents(await this.programs.known(programId));
    const { reason, ...fields } = body;
    const wanted = { programId, ...fields, isLifted: false };

    return this.database.transaction(async (tx) => {
      await tx.lock(LOCK);
      const held = await tx.entities.findOneBy(exclusionEntity, { programId, id: body.id });
      if (held === null) {
        return save(tx, { ...wanted, history: [await this.clock.record(tx, { by, action: 'exclude', reason })] });
      }
      refuseIfDifferent(held, wanted, `exclusion ${body.id}`);
      return held;
    });
  }

  @Serves(listExcludedDays)
  async list(@Input() { programId }: InputOf<typeof listExcludedDays>): Promise<ResponseOf<typeof listExcludedDays>> {
    await this.programs.known(programId);
    return {
      items: await this.database.entities.find(exclusionEntity, { where: { programId }, order: { date: 'ASC' } }),
    };
  }

  @Serves(liftExclusion)
  lift(
    @Input() { programId, exclusionId: id, body }: InputOf<typeof liftExclusion>,
    @Actor() by: string,
  ): Promise<Exclusion> {
    return this.database.transaction(async (tx) => {
      await tx.lock(LOCK);
      const held = found(
        await tx.entities.findOneBy(exclusionEntity, { programId, id }),
        `exclusion ${id} in ${programId}`,
      );
      if (held.isLifted) return held;
      const entry = await this.clock.record(tx, { by, action: 'lift', reason: body.reason });
      return save(tx, { ...held, isLifted: true, history: [...held.history, entry] });
    });
  }
}

async function save(tx: Transaction, exclusion: StoredExclusion): Promise<Exclusion> {
  await tx.entities.save(exclusionEntity, exclusion);
  await queueMeasurementsAfter(tx, exclusion.programId, exclusion.date);
  return exclusion;
}
