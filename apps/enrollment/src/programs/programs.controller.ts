import { Controller } from '@nestjs/common';
import {
  getProgram,
  getProgramState,
  getTerms,
  type InputOf,
  listAnnouncements,
  listPrograms,
  previewProgram,
  type ProgramState,
  type ProgramVersion,
  publishProgram,
  type ResponseOf,
} from '#contracts';
import { Database } from '#database';
import { InputError } from '#domain';
import { describeChanges, describeProgram } from '#reporting';
import { Actor, Input, Serves } from '#service-kit';
import { Catalog } from '../catalog/catalog';
import { withoutMembers } from '../members/memberships.store';
import { lastAnnouncements } from './announcements.store';
import { phrase } from './phrases';
import { INSTALLATION, PublishingService } from './publishing.service';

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
    const untouched = catalog.ids.filter((id) => catalog.stateOf(id).history.every(({ by }) => by === INSTALLATION));
    return {
      items: catalog.ids.map((id) => catalog.programOn(id)),
      endsOn: Object.fromEntries(ends),
      untouched: await withoutMembers(this.database, untouched),
    };
  }

  @Serves(getProgram)
  async get(@Input() { programId, version, on }: InputOf<typeof getProgram>): Promise<ProgramVersion> {
    const catalog = await Catalog.load(this.database);
    return version === undefined ? catalog.programOn(programId, on) : catalog.version(programId, version);
  }

  @Serves(getTerms)
  async getTerms(
    @Input() { programId, version: wanted, since }: InputOf<typeof getTerms>,
  ): Promise<ResponseOf<typeof getTerms>> {
    const catalog = await Catalog.load(this.database);
    const { document, ...version } =
      wanted === undefined ? catalog.programOn(programId) : catalog.version(programId, wanted);
    const changes = since === undefined ? [] : describeChanges(catalog.version(programId, since).document, document);
    return { ...version, terms: describeProgram(document), changes };
  }

  @Serves(listAnnouncements)
  async listAnnouncements(
    @Input() { programId }: InputOf<typeof listAnnouncements>,
  ): Promise<ResponseOf<typeof listAnnouncements>> {
    const announcements = await lastAnnouncements(this.database, programId);
    return { items: announcements.map(({ id, content }) => ({ id, ...content })) };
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
