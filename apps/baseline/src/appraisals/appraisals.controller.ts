import { Controller } from '@nestjs/common';
import { estimateEvent, type InputOf, listAppraisals, type ResponseOf } from '#contracts';
import { Database } from '#database';
import { Input, Serves } from '#service-kit';
import { AppraisalsStore } from './appraisals.store';
import { EstimatesService } from './estimates.service';

@Controller()
export class AppraisalsController {
  constructor(
    private readonly database: Database,
    private readonly estimates: EstimatesService,
    private readonly store: AppraisalsStore,
  ) {}

  @Serves(listAppraisals)
  async list(@Input() { programId }: InputOf<typeof listAppraisals>): Promise<ResponseOf<typeof listAppraisals>> {
    const events = await this.store.list(this.database, programId);
    return { items: events.map(({ record, appraisal }) => ({ eventId: record.id, ...appraisal })) };
  }

  @Serves(estimateEvent)
  estimate(@Input() planned: InputOf<typeof estimateEvent>): Promise<ResponseOf<typeof estimateEvent>> {
    return this.estimates.estimate(planned);
  }
}
