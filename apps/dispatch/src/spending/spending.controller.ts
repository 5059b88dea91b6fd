import { Controller } from '@nestjs/common';
import { getSpendingLimits, type InputOf, setSpendingLimits, type SpendingLimits } from '#contracts';
import { Database } from '#database';
import { Actor, Input, ProgramCopies, Serves } from '#service-kit';
import { SpendingService } from './spending.service';

@Controller()
export class SpendingController {
  constructor(
    private readonly database: Database,
    private readonly programs: ProgramCopies,
    private readonly spending: SpendingService,
  ) {}

  @Serves(getSpendingLimits)
  async get(@Input() { programId }: InputOf<typeof getSpendingLimits>): Promise<SpendingLimits> {
    await this.programs.known(programId);
    return this.spending.show(this.database, programId);
  }

  @Serves(setSpendingLimits)
  async set(@Input() input: InputOf<typeof setSpendingLimits>, @Actor() by: string): Promise<SpendingLimits> {
    await this.programs.inForce(input.programId);
    return this.spending.set(input, by);
  }
}
