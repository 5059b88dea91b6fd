import { type DataOf, type HistoryLine, type Member, memberAnswered } from '#contracts';
import { type Account, type Contact, contactOn, type Participation, type ProgramDocument } from '#domain';
import { loadAccount } from '../contracts/accounts';
import type { Edit } from '../edits';
import { changeTo, loadCompanionMembers } from './billing-groups';
import { toMember } from './member-view';
import { type Membership, newestOf, withNewest } from './membership';
import { requireMembership } from './memberships.store';
import { saveMemberships } from './save-memberships';

export type Update = (participation: Participation, account: Account) => Participation;

/** A change to one member's newest participation. */
export class MemberEdit {
  private constructor(
    private readonly edit: Edit,
    private held: Membership,
    readonly account: Account,
  ) {}

  static async open(edit: Edit, programId: string, contractId: string): Promise<MemberEdit> {
    const held = await requireMembership(edit.tx, programId, contractId);
    return new MemberEdit(edit, held, await loadAccount(edit.tx, contractId));
  }

  get membership(): Membership {
    return this.held;
  }

  get participation(): Participation {
    return newestOf(this.held);
  }

  /** The version that the member joined under. */
  get program(): ProgramDocument {
    return this.edit.catalog.version(this.held.programId, this.participation.programVersion).document;
  }

  async update(why: HistoryLine, update: Update): Promise<Member> {
    const { edit, held, account, participation } = this;
    const { programId, contractId } = held;
    await saveMemberships(edit, [
      { programId, account, held, why, participations: withNewest(held, update(participation, account)) },
    ]);
    this.held = await requireMembership(edit.tx, programId, contractId);

    const { leaving } = this.participation;
    if (leaving?.cause === 'withdrawal' && leaving.on !== participation.leaving?.on) {
      const contact = contactOn(participation, account, edit.today);
      await answer(edit, programId, account, contact, { kind: 'withdrawal', on: leaving.on, brokenRules: [] });
    }
    return toMember(this.held, edit.catalog, edit.today);
  }

  /** Also for the members under the same billing number, where a program takes them as one. */
  async updateWithCompanions(why: HistoryLine, update: Update): Promise<Member> {
    const { programId } = this.held;
    const companions = await loadCompanionMembers(this.edit, programId, this.account);
    await saveMemberships(
      this.edit,
      companions.flatMap((each) =>
        each.participation ? [changeTo(programId, each, update(each.participation, each.account), why)] : [],
      ),
    );
    return this.update(why, update);
  }
}

export function answer(
  edit: Edit,
  programId: string,
  { contract }: Account,
  contact: Contact,
  content: Pick<DataOf<typeof memberAnswered>, 'kind' | 'on' | 'brokenRules'>,
): Promise<void> {
  return edit.announce([
    memberAnswered.of({ programId, contractId: contract.id, supplyPoint: contract.supplyPoint, contact, ...content }),
  ]);
}
