import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { type ApplicationInput, type apply, type decideApplication, historyLine, type InputOf } from '#contracts';
import { ConflictError, InputError, notOverridden } from '#domain';
import { refuseBrokenRules, refuseIfDifferent } from '#service-kit';
import { type Edit, Edits } from '../edits';
import { ApplicationCase } from './application-case';
import type { StoredApplication } from './application.entity';
import { findApplication, findNewestApplication, requireApplication } from './applications.store';
import { phrase } from './phrases';

type Answers = Omit<ApplicationInput, 'id' | 'contractId' | 'needsReview'>;

@Injectable()
export class ApplicationsService {
  constructor(private readonly edits: Edits) {}

  apply({ programId, dryRun, body }: InputOf<typeof apply>, by: string): Promise<StoredApplication> {
    return this.edits.run(by, (edit) => receive(edit, programId, body), dryRun);
  }

  decide(
    { programId, applicationId, body }: InputOf<typeof decideApplication>,
    by: string,
  ): Promise<StoredApplication> {
    return this.edits.run(by, async (edit) => {
      const application = await requireApplication(edit.tx, programId, applicationId);
      if (application.status === (body.decision === 'accept' ? 'accepted' : 'refused')) return application;

      const applicationCase = await ApplicationCase.open(edit, application);
      if (body.decision === 'refuse') {
        // The reason is the operator's own words, and so has no phrase.
        return applicationCase.refuse(body.reason, [
          { rule: body.ground, strength: 'in-principle', reason: body.reason },
        ]);
      }
      refuseBrokenRules(notOverridden(applicationCase.brokenRules, body.overrides));
      const { appliedOn } = application.form;
      if (body.startsOn !== undefined && body.startsOn < appliedOn) {
        throw new InputError(phrase('start-before-application', { appliedOn }), 'startsOn');
      }
      return applicationCase.accept(body.reason, body.startsOn);
    });
  }
}

async function receive(edit: Edit, programId: string, input: ApplicationInput): Promise<StoredApplication> {
  const { tx, today } = edit;
  const { id, contractId, needsReview, ...answers } = input;
  const earlier = await findApplication(tx, programId, id);
  if (earlier !== null) {
    assertIsRepeat(earlier, contractId, answers);
    return earlier;
  }

  const form = { ...answers, appliedOn: answers.appliedOn ?? today };
  if (form.appliedOn > today) throw new InputError(phrase('applied-in-the-future'), 'appliedOn');
  const pending = await findNewestApplication(tx, { programId, contractId, status: 'pending' });
  if (pending !== null) {
    throw new ConflictError(
      phrase('application-already-pending', { applicationId: pending.id, contractId }),
      'contractId',
    );
  }

  const applicationCase = await ApplicationCase.open(edit, {
    programId,
    id,
    contractId,
    form,
    history: [edit.entry(historyLine('apply', null))],
    status: 'pending',
    startsOn: null,
    brokenRules: [],
  });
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
