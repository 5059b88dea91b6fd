import { Controller } from '@nestjs/common';
import {
  decideAdjustment,
  type InputOf,
  listAdjustments,
  type ManualAdjustment,
  type Page,
  proposeAdjustment,
  type Signer,
} from '#contracts';
import { Database } from '#database';
import { CurrentSigner, Input, ProgramCopies, Serves } from '#service-kit';
import { AdjustmentsService } from './adjustments.service';
import { AdjustmentsStore } from './adjustments.store';

@Controller()
export class AdjustmentsController {
  constructor(
    private readonly database: Database,
    private readonly programs: ProgramCopies,
    private readonly adjustments: AdjustmentsService,
    private readonly store: AdjustmentsStore,
  ) {}

  @Serves(proposeAdjustment)
  async propose(
    @Input() input: InputOf<typeof proposeAdjustment>,
    @CurrentSigner() signer: Signer,
  ): Promise<ManualAdjustment> {
    return proposeAdjustment.response.parse(await this.adjustments.propose(input, signer));
  }

  @Serves(listAdjustments)
  async list(@Input() input: InputOf<typeof listAdjustments>): Promise<Page<ManualAdjustment>> {
    await this.programs.known(input.programId);
    return listAdjustments.response.parse(await this.store.list(this.database, input));
  }

  @Serves(decideAdjustment)
  async decide(
    @Input() input: InputOf<typeof decideAdjustment>,
    @CurrentSigner() signer: Signer,
  ): Promise<ManualAdjustment> {
    return decideAdjustment.response.parse(await this.adjustments.decide(input, signer));
  }
}
