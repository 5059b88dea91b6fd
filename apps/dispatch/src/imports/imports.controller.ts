import { Controller } from '@nestjs/common';
import { type ChangeCounts, importCalls, importEvents, type InputOf, type ResponseOf } from '#contracts';
import { Actor, Input, Serves } from '#service-kit';
import { ImportsService } from './imports.service';

@Controller()
export class ImportsController {
  constructor(private readonly imports: ImportsService) {}

  @Serves(importEvents)
  importEvents(@Input() input: InputOf<typeof importEvents>, @Actor() by: string): Promise<ChangeCounts> {
    return this.imports.importEvents(input, by);
  }

  @Serves(importCalls)
  importCalls(@Input() { programId, body }: InputOf<typeof importCalls>): Promise<ResponseOf<typeof importCalls>> {
    return this.imports.importCalls(programId, body.calls);
  }
}
