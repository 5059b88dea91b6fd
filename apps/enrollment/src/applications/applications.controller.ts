import { isDeepStrictEqual } from 'node:util';
import { Controller } from '@nestjs/common';
import { MoreThan } from 'typeorm';
import {
  type ApplicationInput,
  type ApplicationView,
  apply,
  decideApplication,
  getApplication,
  type InputOf,
  listApplications,
  type Page,
  toPage,
} from '#contracts';
import { Database, type Sql } from '#database';
import { ConflictError, InputError, notOverridden } from '#domain';
import { Actor, found, Input, refuseBrokenRules, refuseIfDifferent, Serves } from '#service-kit';
import { type Edit, Edits } from '../edits';
import { Catalog } from '../programs/catalog';
import { ApplicationCase } from './application-case';
import { applicationEntity, type StoredApplication, toView } from './application.entity';

@Controller()
export class ApplicationsController {
  constructor(
    private readonly database: Database,
    private readonly edits: Edits,
  ) {}

  @Serves(apply)
  async apply(
    @Input() { programId, dryRun, body }: InputOf<typeof apply>,
    @Actor() by: string,
  ): Promise<ApplicationView> {
    return toView(await this.edits.run(by, (edit) => receive(edit, programId, body), dryRun));
  }

  @Serves(decideApplication)
  async decide(
    @Input() { programId, applicationId, body }: InputOf<typeof decideApplication>,
    @Actor() by: string,
  ): Promise<ApplicationView> {
    const decided = await this.edits.run(by, async (edit) => {
      const application = await load(edit.tx, programId, applicationId);
      if (application.status === (body.decision === 'accept' ? 'accepted' : 'refused')) return application;

      const applicationCase = await ApplicationCase.open(edit, application);
      if (body.decision === 'refuse') {
        return applicationCase.refuse(body.reason, [
          { rule: body.ground, strength: 'in-principle', reason: body.reason },
        ]);
      }
      refuseBrokenRules(notOverridden(applicationCase.brokenRules, body.overrides));
      if (body.startsOn !== undefined && body.startsOn < application.form.appliedOn) {
        throw new InputError(`is before the application, on ${application.form.appliedOn}`, 'startsOn');
      }
      return applicationCase.accept(body.reason, body.startsOn);
    });
    return toView(decided);
  }

  @Serves(getApplication)
  async get(@Input() { programId, applicationId }: InputOf<typeof getApplication>): Promise<ApplicationView> {
    return toView(await load(this.database, programId, applicationId));
  }

  @Serves(listApplications)
  async list(
    @Input() { programId, after = '0', limit, status, contractId }: InputOf<typeof listApplications>,
  ): Promise<Page<ApplicationView>> {
    (await Catalog.load(this.database)).programOn(programId);
    const applications = await this.database.entities.find(applicationEntity, {
      where: {
        programId,
        number: MoreThan(Number(after)),
        ...(status && { status }),
        ...(contractId && { contractId }),
      },
      order: { number: 'ASC' },
      take: limit + 1,
    });
    const { items, next } = toPage(applications, limit, ({ number = 0 }) => number);
    return { items: items.map(toView), next };
  }
}

async function load(sql: Sql, programId: string, id: string): Promise<StoredApplication> {
  return found(
    await sql.entities.findOneBy(applicationEntity, { programId, id }),
    `application ${id} in program ${programId}`,
  );
}

async function receive(edit: Edit, programId: string, input: ApplicationInput): Promise<StoredApplication> {
  const { tx, today } = edit;
  const { id, contractId, needsReview, ...answers } = input;
  const earlier = await tx.entities.findOneBy(applicationEntity, { programId, id });
  if (earlier !== null) {
    // The message would show the addresses to whoever asks.
    if (!isDeepStrictEqual(earlier.form.emails, answers.emails)) {
      throw new ConflictError(`application ${id} has other addresses`, 'id');
    }
    refuseIfDifferent(
      { contractId: earlier.contractId, ...earlier.form },
      { contractId, ...answers },
      `application ${id}`,
    );
    return earlier;
  }

  const form = { ...answers, appliedOn: answers.appliedOn ?? today };
  if (form.appliedOn > today) throw new InputError('is in the future', 'appliedOn');
  const pending = await tx.entities.findOneBy(applicationEntity, { programId, contractId, status: 'pending' });
  if (pending !== null) {
    throw new ConflictError(`application ${pending.id} for ${contractId} waits for a decision`, 'contractId');
  }

  const history = [edit.entry({ action: 'apply', reason: null })];
  const applicationCase = await ApplicationCase.open(edit, {
    programId,
    id,
    contractId,
    form,
    history,
    status: 'pending',
    startsOn: null,
    brokenRules: [],
  });
  applicationCase.assertIsNoMember();
  if (needsReview) return applicationCase.hold();
  return applicationCase.brokenRules.length === 0 ? applicationCase.accept(null) : applicationCase.refuse(null);
}
