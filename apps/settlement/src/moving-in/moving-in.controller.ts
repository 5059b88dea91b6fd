import { Controller } from '@nestjs/common';
import {
  type CutOver,
  getCutOver,
  type InputOf,
  loadOpening,
  type OpeningLoad,
  openingRowSchema,
  setCutOver,
} from '#contracts';
import { Database } from '#database';
import { Actor, BodyStream, Input, ProgramCopies, Serves, type StreamedBody, withRecords } from '#service-kit';
import { CutOverService } from './cut-over.service';
import { MovingInStore } from './moving-in.store';
import { OpeningLoadsService } from './opening-loads.service';

@Controller()
export class MovingInController {
  constructor(
    private readonly database: Database,
    private readonly programs: ProgramCopies,
    private readonly cutOvers: CutOverService,
    private readonly loads: OpeningLoadsService,
    private readonly store: MovingInStore,
  ) {}

  @Serves(setCutOver)
  setCutOver(@Input() input: InputOf<typeof setCutOver>, @Actor() by: string): Promise<CutOver> {
    return this.cutOvers.set(input, by);
  }

  @Serves(getCutOver)
  async getCutOver(@Input() { programId }: InputOf<typeof getCutOver>): Promise<CutOver> {
    await this.programs.known(programId);
    return this.store.loadCutOver(this.database, programId);
  }

  @Serves(loadOpening)
  loadOpening(
    @Input() input: InputOf<typeof loadOpening>,
    @BodyStream() file: StreamedBody | undefined,
    @Actor() by: string,
  ): Promise<OpeningLoad> {
    return withRecords(file ?? { list: 'rows', values: input.body.rows }, openingRowSchema, (batches) =>
      this.loads.load(input, batches, by),
    );
  }
}
