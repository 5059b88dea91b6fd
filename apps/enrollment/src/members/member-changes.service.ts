import { Injectable } from '@nestjs/common';
import {
  type changeMember,
  historyLine,
  type HistoryLine,
  type InputOf,
  type Member,
  type registerMembers,
  type Registration,
  type withdraw as withdrawRoute,
} from '#contracts';
import {
  confirmDeclining,
  expel,
  InputError,
  interrupt,
  type IsoDate,
  leave,
  newParticipation,
  type Participation,
  presumedParticipation,
  type ProgramDocument,
  resume,
  withdraw,
} from '#domain';
import { placedIn } from '#service-kit';
import { assertPresumesConsent } from '../catalog/consents';
import { loadAccount } from '../contracts/accounts';
import { type Edit, Edits } from '../edits';
import { loadCandidates } from './candidates';
import { presumedJoining } from './follow-contracts';
import { MemberEdit, type Update } from './member-edit';
import { findMembership } from './memberships.store';
import { phrase } from './phrases';
import { register } from './registration';
import { saveMemberships } from './save-memberships';

type Change = InputOf<typeof changeMember>['body'];

@Injectable()
export class MemberChangesService {
  constructor(private readonly edits: Edits) {}

  register({ programId, body }: InputOf<typeof registerMembers>, by: string): Promise<Registration> {
    return this.edits.run(by, (edit) =>
      register(edit, programId, placedIn('members', body.members), 'registered', body.reason),
    );
  }

  withdraw({ programId, contractId, body }: InputOf<typeof withdrawRoute>, by: string): Promise<Member> {
    return this.edits.run(by, async (edit) => {
      if ((await findMembership(edit.tx, programId, contractId)) === undefined) {
        await enrollObjector(edit, programId, contractId);
      }
      const member = await MemberEdit.open(edit, programId, contractId);
      const why = historyLine('withdraw', body.reason ?? null);
      return member.updateWithCompanions(why, (participation) => withdraw(participation, body.on ?? edit.today));
    });
  }

  change({ programId, contractId, body }: InputOf<typeof changeMember>, by: string): Promise<Member> {
    return this.edits.run(by, async (edit) => {
      const member = await MemberEdit.open(edit, programId, contractId);
      const why = historyLineOf(body);
      const update: Update = (participation) => changed(participation, body, member.program, edit.today);
      if (body.action === 'expel') return member.updateWithCompanions(why, update);
      if (body.action !== 'suspend' && body.action !== 'reinstate') return member.update(why, update);

      const { suspensions } = update(member.participation, member.account);
      return member.updateWithCompanions(why, (participation) => ({ ...participation, suspensions }));
    });
  }
}

/** An objection may come before the enrollment, and must then keep the contract out of it. */
async function enrollObjector(edit: Edit, programId: string, contractId: string): Promise<void> {
  const { today } = edit;
  const account = await loadAccount(edit.tx, contractId);
  const candidate = (await loadCandidates(edit, [account]))(programId, account, today);
  const { program, programVersion } = candidate;
  const ineligible = newParticipation({ wayIn: 'automatic', programVersion, joinedOn: today, startsOn: today });
  const participation =
    presumedParticipation(candidate) ??
    (program.membership.joining === 'automatic' ? leave(ineligible, today, 'withdrawal') : undefined);
  if (participation !== undefined) await saveMemberships(edit, [presumedJoining(programId, account, participation)]);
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
      assertAreWaivable(program, change.rules);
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
