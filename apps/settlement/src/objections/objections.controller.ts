import { Controller } from '@nestjs/common';
import {
  decideObjection,
  type InputOf,
  listObjections,
  type Objection,
  type Page,
  previewObjection,
  raiseObjection,
  type ResponseOf,
  type Signer,
} from '#contracts';
import { Database } from '#database';
import { itemAt } from '#domain';
import { Actor, CurrentSigner, Input, ProgramCopies, Serves } from '#service-kit';
import type { StoredObjection } from './objection.entity';
import { ObjectionsService } from './objections.service';
import { ERASED, ObjectionsStore } from './objections.store';
import { UpholdingService } from './upholding.service';

@Controller()
export class ObjectionsController {
  constructor(
    private readonly database: Database,
    private readonly programs: ProgramCopies,
    private readonly objections: ObjectionsService,
    private readonly upholding: UpholdingService,
    private readonly store: ObjectionsStore,
  ) {}

  @Serves(raiseObjection)
  async raise(@Input() input: InputOf<typeof raiseObjection>, @Actor() by: string): Promise<Objection> {
    return toObjection(await this.objections.raise(input, by));
  }

  @Serves(listObjections)
  async list(@Input() input: InputOf<typeof listObjections>): Promise<Page<Objection>> {
    await this.programs.known(input.programId);
    const { items, next } = await this.store.list(this.database, input);
    return { items: await this.withRestatements(input.programId, items), next };
  }

  @Serves(previewObjection)
  preview(@Input() input: InputOf<typeof previewObjection>): Promise<ResponseOf<typeof previewObjection>> {
    return this.upholding.preview(input);
  }

  @Serves(decideObjection)
  async decide(@Input() input: InputOf<typeof decideObjection>, @CurrentSigner() signer: Signer): Promise<Objection> {
    return itemAt(await this.withRestatements(input.programId, [await this.objections.decide(input, signer)]), 0);
  }

  private async withRestatements(programId: string, objections: readonly StoredObjection[]): Promise<Objection[]> {
    const restatements = await this.store.loadRestatements(
      this.database,
      programId,
      objections.map(({ id }) => id),
    );
    return objections.map((objection) => {
      const { closeId, before, after } = restatements.find(({ id }) => id === objection.id) ?? {};
      return {
        ...toObjection(objection),
        ...(closeId && { restatingCloseId: closeId }),
        ...(before && after && { restated: { before, after } }),
      };
    });
  }
}

function toObjection(stored: StoredObjection): Objection {
  return raiseObjection.response.parse({ ...stored, ...(stored.reason === ERASED.en && { reasonPhrase: ERASED }) });
}
