import { Controller } from '@nestjs/common';
import { type BillRun, endBillRun, type InputOf, listUnbilledCredits, type ResponseOf } from '#contracts';
import { Database } from '#database';
import { found, Input, Serves } from '#service-kit';
import { BillRunsService } from './bill-runs.service';
import { BillRunsStore } from './bill-runs.store';
import { phrase } from './phrases';

@Controller()
export class BillRunsController {
  constructor(
    private readonly database: Database,
    private readonly runs: BillRunsService,
    private readonly store: BillRunsStore,
  ) {}

  @Serves(endBillRun)
  end(@Input() { body }: InputOf<typeof endBillRun>): Promise<BillRun> {
    return this.runs.end(body);
  }

  @Serves(listUnbilledCredits)
  async listUnbilled(
    @Input() input: InputOf<typeof listUnbilledCredits>,
  ): Promise<ResponseOf<typeof listUnbilledCredits>> {
    const { runId } = input;
    found(await this.store.find(this.database, runId), phrase('bill-run-not-found', { runId }));
    return listUnbilledCredits.response.parse(await this.store.listUnbilled(this.database, input));
  }
}
