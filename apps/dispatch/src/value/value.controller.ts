import { Controller } from '@nestjs/common';
import {
  getValueAssumptions,
  type InputOf,
  listPricedEvents,
  type ResponseOf,
  setValueAssumptions,
  type StoredAssumptions,
} from '#contracts';
import { Database } from '#database';
import { Actor, Input, ProgramCopies, Serves } from '#service-kit';
import { ValueService } from './value.service';

@Controller()
export class ValueController {
  constructor(
    private readonly database: Database,
    private readonly programs: ProgramCopies,
    private readonly value: ValueService,
  ) {}

  @Serves(getValueAssumptions)
  async get(@Input() { programId }: InputOf<typeof getValueAssumptions>): Promise<StoredAssumptions> {
    await this.programs.known(programId);
    return this.value.showAssumptions(this.database, programId);
  }

  @Serves(setValueAssumptions)
  async set(@Input() input: InputOf<typeof setValueAssumptions>, @Actor() by: string): Promise<StoredAssumptions> {
    await this.programs.known(input.programId);
    return this.value.setAssumptions(input, by);
  }

  @Serves(listPricedEvents)
  list(@Input() input: InputOf<typeof listPricedEvents>): Promise<ResponseOf<typeof listPricedEvents>> {
    return this.value.listPriced(input);
  }
}
