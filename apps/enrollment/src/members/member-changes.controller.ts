import { Controller } from '@nestjs/common';
import {
  changeMember,
  type InputOf,
  type Member,
  type ResponseOf,
  withdraw as withdrawRoute,
  withdrawOwn,
} from '#contracts';
import {
  confirmDeclining,
  expel,
  InputError,
  interrupt,
  leave,
  newParticipation,
  type Participation,
  presumedParticipation,
  type ProgramDocument,
  resume,
  withdraw,
} from '#domain';
import { Actor, Input, Serves } from '#service-kit';
import { loadAccount } from '../contracts/accounts';
import { type Edit, Edits } from '../edits';
import { loadCandidates } from './candidates';
import { MemberEdit, type Update } from './member-edit';
import { loadMembership, saveMemberships } from './memberships';

type Change = InputOf<typeof changeMember>['body'];

@Controller()
export class MemberChangesController {
  constructor(private readonly edits: Edits) {}

  @Serves(withdrawRoute)
  withdraw(
    @Input() { programId, contractId, body }: InputOf<typeof withdrawRoute>,
    @Actor() by: string,
  ): Promise<Member> {
    return this.edits.run(by, async (edit) => {
      if ((await loadMembership(edit.tx, programId, contractId)) === undefined) {
        await enrollObjector(edit, programId, contractId);
      }
      const member = await MemberEdit.open(edit, programId, contractId);
      const why = { action: 'withdraw', reason: body.reason ?? null };
      return member.updateWithCompanions(why, (participation) => withdraw(participation, body.on ?? edit.today));
    });
  }

  @Serves(withdrawOwn)
  async withdrawOwn(
    @Input() input: InputOf<typeof withdrawOwn>,
    @Actor() by: string,
  ): Promise<ResponseOf<typeof withdrawOwn>> {
    return withdrawOwn.response.parse(await this.withdraw({ ...input, body: {} }, by));
  }

  @Serves(changeMember)
  change(@Input() { programId, contractId, body }: InputOf<typeof changeMember>, @Actor() by: string): Promise<Member> {
    return this.edits.run(by, async (edit) => {
      const member = await MemberEdit.open(edit, programId, contractId);
      const object = 'rules' in body ? ` ${body.rules.join(', ')}` : 'consent' in body ? ` ${body.consent}` : '';
      const why = { action: body.action + object, reason: body.reason };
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
  if (participation === undefined) return;

  const why = { action: 'join', reason: participation.wayIn };
  await saveMemberships(edit, [{ programId, account, held: undefined, participations: [participation], why }]);
}

function changed(
  participation: Participation,
  change: Change,
  { id, membership }: ProgramDocument,
  today: string,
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
    case 'waive': {
      const waivable = membership.conditions
        .filter(({ strength }) => strength === 'in-principle')
        .map(({ rule }) => rule);
      const other = change.rules.find((rule) => !waivable.some((each) => each === rule));
      if (other !== undefined) {
        throw new InputError(`${other} cannot be waived; ${id} lets ${waivable.join(', ') || 'none'} be`, 'rules');
      }
      return { ...participation, waivedRules: [...new Set([...participation.waivedRules, ...change.rules])] };
    }
    case 'withdraw-consent':
      if (!membership.presumedConsents.some((consent) => consent.id === change.consent)) {
        throw new InputError(`${id} presumes no consent ${change.consent}`, 'consent');
      }
      return {
        ...participation,
        withdrawnConsents: [...new Set([...participation.withdrawnConsents, change.consent])],
      };
  }
}
