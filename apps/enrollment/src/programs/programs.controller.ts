import { Controller } from '@nestjs/common';
import {
  getProgram,
  getProgramState,
  type InputOf,
  listPrograms,
  previewProgram,
  type ProgramState,
  type ProgramVersion,
  publishProgram,
  type ResponseOf,
} from '#contracts';
import { Database } from '#database';
import { InputError } from '#domain';
import { Actor, Input, Serves } from '#service-kit';
import { Catalog } from '../catalog/catalog';
import { phrase } from './phrases';
import { PublishingService } from './publishing.service';

@Controller()
export class ProgramsController {
  constructor(
    private readonly database: Database,
    private readonly publishing: PublishingService,
  ) {}

  @Serves(listPrograms)
  async list(): Promise<ResponseOf<typeof listPrograms>> {
    const catalog = await Catalog.load(this.database);
    const ends = catalog.ids.flatMap((id) => {
      const { endsOn } = catalog.stateOf(id);
      return endsOn === null ? [] : [[id, endsOn] as const];
    });
    return { items: catalog.ids.map((id) => catalog.programOn(id)), endsOn: Object.fromEntries(ends) };
  }

  @Serves(getProgram)
  async get(@Input() { programId, version, on }: InputOf<typeof getProgram>): Promise<ProgramVersion> {
    const catalog = await Catalog.load(this.database);
    return version === undefined ? catalog.programOn(programId, on) : catalog.version(programId, version);
  }

  @Serves(getProgramState)
  async getState(@Input() { programId }: InputOf<typeof getProgramState>): Promise<ProgramState> {
    const catalog = await Catalog.load(this.database);
    return catalog.stateOf(catalog.programOn(programId).document.id);
  }

  @Serves(publishProgram)
  publish(
    @Input() { programId, body, ...revision }: InputOf<typeof publishProgram>,
    @Actor() by: string,
  ): Promise<ProgramVersion> {
    assertIsOf(programId, body);
    return this.publishing.publish(body, revision, by);
  }

  @Serves(previewProgram)
  preview(
    @Input() { programId, body, ...revision }: InputOf<typeof previewProgram>,
  ): Promise<ResponseOf<typeof previewProgram>> {
    assertIsOf(programId, body);
    return this.publishing.preview(body, revision);
  }
}

function assertIsOf(programId: string, { id }: { id: string }): void {
  if (id !== programId) throw new InputError(phrase('program-id-differs-from-path', { id, programId }), 'id');
}
