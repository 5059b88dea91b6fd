import { Controller } from '@nestjs/common';
import {
  applicationInputSchema,
  type ApplicationView,
  apply,
  applyInBulk,
  decideApplication,
  getApplication,
  type InputOf,
  listApplications,
  MOST_APPLICATIONS,
  type Page,
  type ResponseOf,
  toPage,
} from '#contracts';
import { Actor, allRecords, BodyStream, Input, Serves, type StreamedBody, withRecords } from '#service-kit';
import { Edits } from '../edits';
import { loadView, loadViews } from './application-view';
import { ApplicationsService } from './applications.service';
import { pageOfApplications, requireApplication } from './applications.store';

@Controller()
export class ApplicationsController {
  constructor(
    private readonly edits: Edits,
    private readonly applications: ApplicationsService,
  ) {}

  @Serves(apply)
  apply(@Input() input: InputOf<typeof apply>, @Actor() by: string): Promise<ApplicationView> {
    return this.applications.apply(input, by);
  }

  @Serves(applyInBulk)
  applyInBulk(
    @Input() input: InputOf<typeof applyInBulk>,
    @BodyStream() file: StreamedBody | undefined,
    @Actor() by: string,
  ): Promise<ResponseOf<typeof applyInBulk>> {
    return withRecords(
      file ?? { list: 'applications', values: input.body.applications },
      applicationInputSchema,
      async (batches) => this.applications.applyInBulk(input, await allRecords(batches, MOST_APPLICATIONS), by),
    );
  }

  @Serves(decideApplication)
  decide(@Input() input: InputOf<typeof decideApplication>, @Actor() by: string): Promise<ApplicationView> {
    return this.applications.decide(input, by);
  }

  @Serves(getApplication)
  get(@Input() { programId, applicationId }: InputOf<typeof getApplication>): Promise<ApplicationView> {
    return this.edits.read(async (snapshot) =>
      loadView(snapshot, await requireApplication(snapshot.tx, programId, applicationId)),
    );
  }

  @Serves(listApplications)
  list(@Input() input: InputOf<typeof listApplications>): Promise<Page<ApplicationView>> {
    return this.edits.read(async (snapshot) => {
      const { id: programId } = snapshot.catalog.programOn(input.programId).document;
      const applications = await pageOfApplications(snapshot.tx, { ...input, limit: input.limit + 1 });
      const { items, next } = toPage(applications, input.limit, ({ number = 0 }) => number);
      return { items: await loadViews(snapshot, programId, items), next };
    });
  }
}
