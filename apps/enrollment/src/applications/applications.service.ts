import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import {
  type ApplicationInput,
  type ApplicationView,
  type apply,
  type applyInBulk,
  type decideApplication,
  historyLine,
  type InputOf,
  type ResponseOf,
} from '#contracts';
import { ConflictError, InputError, slipsIn } from '#domain';
import { type Placed, refuseIfAny, refuseIfChanged, refuseIfDifferent, repeatedKeys, takeInTurn } from '#service-kit';
import { type Edit, Edits } from '../edits';
import { ApplicationCase } from './application-case';
import { loadView } from './application-view';
import type { StoredApplication } from './application.entity';
import { findApplication, findNewestApplication, requireApplication } from './applications.store';
import { decide } from './decide';
import { phrase } from './phrases';

type Answers = Omit<ApplicationInput, 'id' | 'contractId' | 'needsReview'>;

@Injectable()
export class ApplicationsService {
  constructor(private readonly edits: Edits) {}

  apply({ programId, dryRun, body }: InputOf<typeof apply>, by: string): Promise<ApplicationView> {
    return this.edits.run(by, async (edit) => loadView(edit, await receive(edit, programId, body)), dryRun);
  }

  applyInBulk(
    { programId, dryRun, expectedAccepted }: InputOf<typeof applyInBulk>,
    applications: readonly Placed<ApplicationInput>[],
    by: string,
  ): Promise<ResponseOf<typeof applyInBulk>> {
    refuseIfAny(
      'invalid-input',
      repeatedKeys(applications, ({ id }) => id),
    );
    return this.edits.run(
      by,
      async (edit) => {
        edit.catalog.programOn(programId);
        const received = await takeInTurn(applications, (application) => receive(edit, programId, application));
        const having = (wanted: string): StoredApplication[] => received.filter(({ status }) => status === wanted);
        const [accepted, refusals] = [having('accepted').length, having('refused')];
        refuseIfChanged(
          { accepted: expectedAccepted },
          { accepted: { name: { en: 'the number accepted', ja: '承諾の件数' }, now: accepted } },
        );
        return {
          accepted,
          refused: refusals.length,
          pending: having('pending').length,
          refusals: refusals.map(({ id, contractId, brokenRules }) => ({ id, contractId, brokenRules })),
        };
      },
      dryRun,
    );
  }

  decide({ programId, applicationId, body }: InputOf<typeof decideApplication>, by: string): Promise<ApplicationView> {
    return this.edits.run(by, async (edit) => {
      const application = await requireApplication(edit.tx, programId, applicationId);
      return loadView(edit, await decide(edit, application, body));
    });
  }
}

export async function receive(edit: Edit, programId: string, input: ApplicationInput): Promise<StoredApplication> {
  const { tx, today } = edit;
  const { id, contractId, needsReview, ...answers } = input;
  const earlier = await findApplication(tx, programId, id);
  if (earlier !== null) {
    assertIsRepeat(earlier, contractId, answers);
    return earlier;
  }

  refuseIfAny('invalid-input', slipsIn(answers.emails));
  const form = { ...answers, appliedOn: answers.appliedOn ?? today };
  if (form.appliedOn > today) throw new InputError(phrase('applied-in-the-future'), 'appliedOn');
  const pending = await findNewestApplication(tx, { programId, contractId, status: 'pending' });
  if (pending !== null) {
    throw new ConflictError(
      phrase('application-already-pending', { applicationId: pending.id, contractId }),
      'contractId',
    );
  }

  const received: StoredApplication = {
    programId,
    id,
    contractId,
    form,
    history: [edit.entry(historyLine('apply', null))],
    status: 'pending',
    startsOn: null,
    brokenRules: [],
  };
  // The rules judge an application as of its own day, even one that is reported late.
  const applicationCase = await ApplicationCase.open(edit, received, needsReview ? today : form.appliedOn);
  applicationCase.assertIsNoMember();
  if (needsReview) return applicationCase.hold();
  return applicationCase.brokenRules.length === 0 ? applicationCase.accept(null) : applicationCase.refuse(null);
}

function assertIsRepeat(earlier: StoredApplication, contractId: string, answers: Answers): void {
  const values = { applicationId: earlier.id };
  // The usual message would show the addresses to whoever asks.
  if (!isDeepStrictEqual(earlier.form.emails, answers.emails)) {
    throw new ConflictError(phrase('application-has-other-addresses', values), 'id');
  }
  refuseIfDifferent(
    { contractId: earlier.contractId, ...earlier.form },
    { contractId, ...answers },
    phrase('named-application', values),
  );
}
