import { Controller } from '@nestjs/common';
import { type ChangeCounts, importMembers, importSites, type InputOf, type Registration } from '#contracts';
import { Actor, Input, Serves } from '#service-kit';
import { ImportsService } from './imports.service';

@Controller()
export class ImportsController {
  constructor(private readonly imports: ImportsService) {}

  @Serves(importMembers)
  importMembers(@Input() input: InputOf<typeof importMembers>, @Actor() by: string): Promise<Registration> {
    return this.imports.importMembers(input, by);
  }

  @Serves(importSites)
  importSites(@Input() input: InputOf<typeof importSites>, @Actor() by: string): Promise<ChangeCounts> {
    return this.imports.importSites(input, by);
  }
}
