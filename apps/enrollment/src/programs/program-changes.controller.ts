import { Controller } from '@nestjs/common';
import { announce, changeProgram, type InputOf, type ProgramState, type ResponseOf } from '#contracts';
import { Actor, Input, Serves } from '#service-kit';
import { ProgramChangesService } from './program-changes.service';

@Controller()
export class ProgramChangesController {
  constructor(private readonly changes: ProgramChangesService) {}

  @Serves(changeProgram)
  change(@Input() input: InputOf<typeof changeProgram>, @Actor() by: string): Promise<ProgramState> {
    return this.changes.change(input, by);
  }

  @Serves(announce)
  async announce(@Input() input: InputOf<typeof announce>, @Actor() by: string): Promise<ResponseOf<typeof announce>> {
    await this.changes.announce(input, by);
    return { id: input.body.id };
  }
}
