import { Injectable } from '@nestjs/common';
import {
  type changeMember,
  type HistoryLine,
  historyLine,
  type InputOf,
  type Member,
  memberInputSchema,
  type registerMembers,
  type Registration,
  type withdraw,
} from '#contracts';
import {
  brokenAmong,
  confirmDeclining,
  expel,
  InputError,
  interrupt,
  type IsoDate,
  type Participation,
  type ProgramDocument,
  resume,
} from '#domain';
import { withRecords, type StreamedBody } from '#service-kit';
import { assertPresumesConsent } from '../catalog/consents';
import { Edits } from '../edits';
import { MemberEdit, type Update } from './member-edit';
import { phrase } from './phrases';
import { addRegistrations, register } from './registration';
import { openForWithdrawal, recordWithdrawal } from './withdrawal';

type Change = InputOf<typeof changeMember>['body'];

@Injectable()
export class MemberChangesService {
  constructor(private readonly edits: Edits) {}

  register(input: InputOf<typeof registerMembers>, file: StreamedBody | undefined, by: string): Promise<Registration> {
    const { programId, body, dryRun } = input;
    const reason = file === undefined ? body.reason : (input.reason ?? null);
    return withRecords(file ?? { list: 'members', values: body.members }, memberInputSchema, (batches) =>
      this.edits.run(
        by,
        async (edit) => {
          const parts: Registration[] = [];
          for await (const members of batches) {
            parts.push(await register(edit, programId, members, 'registered', reason));
          }
          return addRegistrations(parts);
        },
        dryRun,
      ),
    );
  }

  withdraw({ programId, contractId, body }: InputOf<typeof withdraw>, by: string): Promise<Member> {
    return this.edits.run(by, async (edit) => {
      const member = await openForWithdrawal(edit, programId, contractId);
      return member.asExpected(body.expected, () =>
        recordWithdrawal(member, body.on ?? edit.today, body.reason ?? null),
      );
    });
  }

  change({ programId, contractId, body }: InputOf<typeof changeMember>, by: string): Promise<Member> {
    return this.edits.run(by, async (edit) => {
      const member = await MemberEdit.open(edit, programId, contractId);
      return member.asExpected(body.expected, () => makeChange(member, withoutIdleWaivers(member, body), edit.today));
    });
  }
}

function makeChange(member: MemberEdit, change: Change, today: IsoDate): Promise<Member> {
  const why = historyLineOf(change);
  const update: Update = (participation) => changed(participation, change, member.program, today);
  if (change.action === 'expel') return member.updateWithCompanions(why, update);
  if (change.action !== 'suspend' && change.action !== 'reinstate') return member.update(why, update);

  const { suspensions } = update(member.participation, member.account);
  return member.updateWithCompanions(why, (participation) => ({ ...participation, suspensions }));
}

/** Only for a caller who confirms what was shown. Any other may waive a rule ahead of its breach. */
function withoutIdleWaivers({ program, participation, account }: MemberEdit, change: Change): Change {
  if (change.action !== 'waive') return change;
  assertAreWaivable(program, change.rules);
  if (change.expected === undefined) return change;
  const unwaived = change.rules.filter((rule) => !participation.waivedRules.includes(rule));
  return { ...change, rules: brokenAmong(unwaived, program, participation, account) };
}

function historyLineOf(change: Change): HistoryLine {
  if (change.action === 'waive') return historyLine(change.action, change.reason, { rules: change.rules });
  if (change.action === 'withdraw-consent') {
    return historyLine(change.action, change.reason, { consent: change.consent });
  }
  return historyLine(change.action, change.reason);
}

function changed(
  participation: Participation,
  change: Change,
  program: ProgramDocument,
  today: IsoDate,
): Participation {
  switch (change.action) {
    case 'suspend':
      return { ...participation, suspensions: interrupt(participation.suspensions, change.on ?? today, 'suspended') };
    case 'reinstate':
      return { ...participation, suspensions: resume(participation.suspensions, change.on ?? today, 'suspended') };
    case 'expel':
      return expel(participation, change.on ?? today);
    case 'confirm-declining':
      return confirmDeclining(participation, today);
    case 'waive':
      return { ...participation, waivedRules: [...new Set([...participation.waivedRules, ...change.rules])] };
    case 'withdraw-consent':
      assertPresumesConsent(program, change.consent);
      return {
        ...participation,
        withdrawnConsents: [...new Set([...participation.withdrawnConsents, change.consent])],
      };
  }
}

function assertAreWaivable({ id: programId, membership }: ProgramDocument, rules: readonly string[]): void {
  const inPrinciple = membership.conditions
    .filter(({ strength }) => strength === 'in-principle')
    .map(({ rule }): string => rule);
  const rule = rules.find((each) => !inPrinciple.includes(each));
  if (rule === undefined) return;
  const waivable = inPrinciple.length > 0 ? inPrinciple : { en: 'none', ja: 'なし' };
  throw new InputError(phrase('rule-not-waivable', { rule, programId, waivable }), 'rules');
}
