import { Controller } from '@nestjs/common';
import { discardDraft, type Draft, type InputOf, listDrafts, type ResponseOf, saveDraft } from '#contracts';
import { Database } from '#database';
import { Actor, found, Input, ProgramCopies, Serves } from '#service-kit';
import { phrase } from '../phrases';
import { DraftsService } from './drafts.service';
import { DraftsStore } from './drafts.store';

@Controller()
export class DraftsController {
  constructor(
    private readonly database: Database,
    private readonly programs: ProgramCopies,
    private readonly service: DraftsService,
    private readonly store: DraftsStore,
  ) {}

  @Serves(saveDraft)
  save(@Input() { programId, body }: InputOf<typeof saveDraft>, @Actor() by: string): Promise<Draft> {
    return this.service.save(programId, body, by);
  }

  @Serves(listDrafts)
  async list(@Input() { programId }: InputOf<typeof listDrafts>): Promise<ResponseOf<typeof listDrafts>> {
    await this.programs.known(programId);
    return { items: await this.store.list(this.database, programId) };
  }

  @Serves(discardDraft)
  async discard(@Input() { programId, eventId }: InputOf<typeof discardDraft>): Promise<Draft> {
    const draft = await this.store.remove(this.database, programId, eventId);
    return found(draft, phrase('draft-not-found', { eventId, programId }));
  }
}
