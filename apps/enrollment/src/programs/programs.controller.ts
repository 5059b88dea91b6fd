import { Controller } from '@nestjs/common';
import {
  getProgram,
  type InputOf,
  listPrograms,
  type ProgramVersion,
  publishProgram,
  type ResponseOf,
} from '#contracts';
import { InputError } from '#domain';
import { Input, Serves } from '#service-kit';
import { Programs } from './programs';

@Controller()
export class ProgramsController {
  constructor(private readonly programs: Programs) {}

  @Serves(listPrograms)
  async list(): Promise<ResponseOf<typeof listPrograms>> {
    return { items: await this.programs.list() };
  }

  @Serves(getProgram)
  get(@Input() { programId, version }: InputOf<typeof getProgram>): Promise<ProgramVersion> {
    return this.programs.get(programId, version);
  }

  @Serves(publishProgram)
  publish(@Input() { programId, body }: InputOf<typeof publishProgram>): Promise<ProgramVersion> {
    if (body.id !== programId) throw new InputError(`is ${body.id}, but the path names ${programId}`, 'id');
    return this.programs.publish(body);
  }
}
