import { Controller } from '@nestjs/common';
import {
  type ApplicationView,
  apply,
  decideApplication,
  getApplication,
  type InputOf,
  listApplications,
  type Page,
  toPage,
} from '#contracts';
import { Database } from '#database';
import { Actor, Input, Serves } from '#service-kit';
import { Catalog } from '../catalog/catalog';
import type { StoredApplication } from './application.entity';
import { ApplicationsService } from './applications.service';
import { pageOfApplications, requireApplication } from './applications.store';

@Controller()
export class ApplicationsController {
  constructor(
    private readonly database: Database,
    private readonly applications: ApplicationsService,
  ) {}

  @Serves(apply)
  async apply(@Input() input: InputOf<typeof apply>, @Actor() by: string): Promise<ApplicationView> {
    return toView(await this.applications.apply(input, by));
  }

  @Serves(decideApplication)
  async decide(@Input() input: InputOf<typeof decideApplication>, @Actor() by: string): Promise<ApplicationView> {
    return toView(await this.applications.decide(input, by));
  }

  @Serves(getApplication)
  async get(@Input() { programId, applicationId }: InputOf<typeof getApplication>): Promise<ApplicationView> {
    return toView(await requireApplication(this.database, programId, applicationId));
  }

  @Serves(listApplications)
  async list(@Input() input: InputOf<typeof listApplications>): Promise<Page<ApplicationView>> {
    (await Catalog.load(this.database)).programOn(input.programId);
    const applications = await pageOfApplications(this.database, { ...input, limit: input.limit + 1 });
    const { items, next } = toPage(applications, input.limit, ({ number = 0 }) => number);
    return { items: items.map(toView), next };
  }
}

/** Without the addresses, which a program may show to the applicant alone. */
function toView(application: StoredApplication): ApplicationView {
  const { programId, id, contractId, form, status, startsOn, brokenRules, history } = application;
  return { programId, id, contractId, appliedOn: form.appliedOn, status, startsOn, brokenRules, history };
}
