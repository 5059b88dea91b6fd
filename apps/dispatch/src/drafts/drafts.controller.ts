import { Controller } from '@nestjs/common';
import { discardDraft, type Draft, type InputOf, listDrafts, type ResponseOf, saveDraft } from '#contracts';
import { Database } from '#database';
import { ConflictError } from '#domain';
import { Actor, Clock, found, Input, ProgramCopies, Serves } from '#service-kit';
import { eventEntity } from '../events/event.entity';
import { EVENTS_LOCK } from '../events/events';
import { planEvent } from '../events/plan-event';
import { draftEntity } from './draft.entity';

@Controller()
export class DraftsController {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly programs: ProgramCopies,
  ) {}

  @Serves(saveDraft)
  async save(@Input() { programId, body: event }: InputOf<typeof saveDraft>, @Actor() savedBy: string): Promise<Draft> {
    const { id } = planEvent(await this.programs.inForce(programId, event.date), event);
    const draft = { event, savedAt: (await this.clock.now()).toISOString(), savedBy };
    await this.database.transaction(async (tx) => {
      await tx.lock(EVENTS_LOCK);
      if (await tx.entities.existsBy(eventEntity, { programId, id })) {
        throw new ConflictError(`event ${id} has been called`, 'id');
      }
      await tx.entities.save(draftEntity, { programId, id, draft });
    });
    return draft;
  }

  @Serves(listDrafts)
  async list(@Input() { programId }: InputOf<typeof listDrafts>): Promise<ResponseOf<typeof listDrafts>> {
    await this.programs.known(programId);
    const rows = await this.database.entities.find(draftEntity, { where: { programId }, order: { id: 'ASC' } });
    return { items: rows.map(({ draft }) => draft) };
  }

  @Serves(discardDraft)
  async discard(@Input() { programId, eventId }: InputOf<typeof discardDraft>): Promise<Draft> {
    const row = await this.database.row<{ draft: Draft }>(
      'DELETE FROM drafts WHERE program_id = $1 AND id = $2 RETURNING draft',
      [programId, eventId],
    );
    return found(row, `draft ${eventId} in program ${programId}`).draft;
  }
}
