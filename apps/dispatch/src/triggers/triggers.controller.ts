import { Controller } from '@nestjs/common';
import {
  type InputOf,
  listTriggerDecisions,
  listTriggers,
  type Page,
  removeTrigger,
  replayTrigger,
  type ResponseOf,
  saveTrigger,
  toPage,
  type Trigger,
  type TriggerDecision,
} from '#contracts';
import { Database } from '#database';
import { Actor, Clock, Input, ProgramCopies, Serves } from '#service-kit';
import { DecisionsStore } from './decisions.store';
import { TriggersService } from './triggers.service';

@Controller()
export class TriggersController {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly programs: ProgramCopies,
    private readonly decisions: DecisionsStore,
    private readonly triggers: TriggersService,
  ) {}

  @Serves(listTriggers)
  async list(@Input() { programId }: InputOf<typeof listTriggers>): Promise<ResponseOf<typeof listTriggers>> {
    return { items: await this.triggers.list(programId) };
  }

  @Serves(saveTrigger)
  save(@Input() input: InputOf<typeof saveTrigger>, @Actor() by: string): Promise<Trigger> {
    return this.triggers.save(input, by);
  }

  @Serves(removeTrigger)
  remove(@Input() input: InputOf<typeof removeTrigger>): Promise<Trigger> {
    return this.triggers.remove(input);
  }

  @Serves(listTriggerDecisions)
  async listDecisions(@Input() input: InputOf<typeof listTriggerDecisions>): Promise<Page<TriggerDecision>> {
    await this.programs.known(input.programId);
    const decisions = await this.decisions.list(
      this.database,
      { ...input, limit: input.limit + 1 },
      await this.clock.now(),
    );
    return toPage(decisions, input.limit, ({ date }) => date);
  }

  @Serves(replayTrigger)
  replay(@Input() input: InputOf<typeof replayTrigger>): Promise<ResponseOf<typeof replayTrigger>> {
    return this.triggers.replay(input);
  }
}
