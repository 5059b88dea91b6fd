import { Controller, type OnModuleInit } from '@nestjs/common';
import {
  getProgram,
  type InputOf,
  listPrograms,
  type ProgramVersion,
  publishProgram,
  type ResponseOf,
} from '#contracts';
import { Database } from '#database';
import { InputError } from '#domain';
import { shippedPrograms } from '#programs';
import { Actor, Input, Serves } from '#service-kit';
import { Edits } from '../edits';
import { Catalog } from './catalog';
import { publish } from './publishing';

@Controller()
export class ProgramsController implements OnModuleInit {
  constructor(
    private readonly database: Database,
    private readonly edits: Edits,
  ) {}

  /** Adds the shipped programs that are missing. One that is there may carry the retailer's own changes. */
  onModuleInit(): Promise<void> {
    return this.edits.run('installation', async (edit) => {
      for (const document of shippedPrograms) {
        if (!edit.catalog.ids.includes(document.id)) await publish(edit, document, {});
      }
    });
  }

  @Serves(listPrograms)
  async list(): Promise<ResponseOf<typeof listPrograms>> {
    const catalog = await Catalog.load(this.database);
    return { items: catalog.ids.map((id) => catalog.programOn(id)) };
  }

  @Serves(getProgram)
  async get(@Input() { programId, version }: InputOf<typeof getProgram>): Promise<ProgramVersion> {
    const catalog = await Catalog.load(this.database);
    return version === undefined ? catalog.programOn(programId) : catalog.version(programId, version);
  }

  @Serves(publishProgram)
  publish(
    @Input() { programId, body, ...revision }: InputOf<typeof publishProgram>,
    @Actor() by: string,
  ): Promise<ProgramVersion> {
    if (body.id !== programId) throw new InputError(`is ${body.id}, but the path names ${programId}`, 'id');
    return this.edits.run(by, (edit) => publish(edit, body, revision));
  }
}
