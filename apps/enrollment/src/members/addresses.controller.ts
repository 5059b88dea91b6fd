import { Controller } from '@nestjs/common';
import {
  type Addresses,
  changeAddresses,
  changeOwnAddresses,
  getAddresses,
  getOwnAddresses,
  type InputOf,
  type MemberAccess,
} from '#contracts';
import { Database } from '#database';
import {
  type Account,
  brokenAddressRules,
  chooseAddresses,
  effectiveDate,
  hasEndedOn,
  InputError,
  type IsoDate,
  itemAt,
  type MembershipRules,
  stateOn,
} from '#domain';
import { Actor, Clock, CurrentMember, Input, Problem, refuseBrokenRules, Serves } from '#service-kit';
import { loadAccount } from '../contracts/accounts';
import { Edits } from '../edits';
import { Catalog } from '../programs/catalog';
import { MemberEdit } from './member-edit';
import { type Membership, newestOf, requireMembership } from './memberships';

@Controller()
export class AddressesController {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly edits: Edits,
  ) {}

  @Serves(getAddresses)
  async get(@Input() { programId, contractId, applicantId }: InputOf<typeof getAddresses>): Promise<Addresses> {
    const { database } = this;
    const today = await this.clock.today();
    const rules = (await Catalog.load(database)).programOn(programId, today).document.membership;
    const membership = await requireMembership(database, programId, contractId);
    assertIsApplicant(rules, applicantOf(membership, await loadAccount(database, contractId), today), applicantId);
    return toAddresses(membership, today);
  }

  @Serves(changeAddresses)
  change(@Input() input: InputOf<typeof changeAddresses>, @Actor() by: string): Promise<Addresses> {
    const { programId, contractId, body } = input;
    const { emails, language, override } = body;
    return this.edits.run(by, async (edit) => {
      const { today } = edit;
      const rules = edit.catalog.programOn(programId, today).document.membership;
      const member = await MemberEdit.open(edit, programId, contractId);
      const applicant = applicantOf(member.membership, member.account, today);
      if (override === undefined) assertIsApplicant(rules, applicant, input.applicantId);
      refuseBrokenRules(brokenAddressRules(rules, emails));

      const from = override === undefined ? effectiveDate(rules.addresses.changeOn, today) : today;
      const choice = { from, applicantId: input.applicantId ?? applicant, emails, language };
      const why = { action: `change addresses from ${from}`, reason: override?.reason ?? null };
      await member.updateWithCompanions(why, (participation, { contract }) =>
        chooseAddresses(participation, { ...choice, customerId: stateOn(contract, today).customerId }),
      );
      return toAddresses(member.membership, today);
    });
  }

  @Serves(getOwnAddresses)
  getOwn(@Input() input: InputOf<typeof getOwnAddresses>, @CurrentMember() own: MemberAccess): Promise<Addresses> {
    return this.asMember(input.programId, own, (applicantId) => this.get({ ...input, applicantId }));
  }

  @Serves(changeOwnAddresses)
  changeOwn(
    @Input() input: InputOf<typeof changeOwnAddresses>,
    @CurrentMember() own: MemberAccess,
    @Actor() by: string,
  ): Promise<Addresses> {
    return this.asMember(input.programId, own, (applicantId) => this.change({ ...input, applicantId }, by));
  }

  /** Keeps a predecessor's addresses from their successor, and the other way round. */
  private async asMember(
    programId: string,
    { contractId, applicantId, takenOverOn, passesOn }: MemberAccess,
    work: (applicantId: string | undefined) => Promise<Addresses>,
  ): Promise<Addresses> {
    const { standing } = await requireMembership(this.database, programId, contractId);
    if (takenOverOn !== null && hasEndedOn(standing, takenOverOn)) {
      throw new Problem('not-found', `there is no membership of yours in program ${programId}`);
    }
    const { current, coming } = await work(applicantId ?? undefined);
    return { current, coming: coming.filter(({ from }) => passesOn === null || from < passesOn) };
  }
}

/** Null after a succession, until the successor gives addresses of their own. */
function applicantOf(membership: Membership, { contract }: Account, today: IsoDate): string | null {
  const { customerId } = stateOn(contract, today);
  return newestOf(membership).addresses.findLast((choice) => choice.customerId === customerId)?.applicantId ?? null;
}

function assertIsApplicant({ addresses }: MembershipRules, applicant: string | null, asking: string | undefined): void {
  if (!addresses.areForApplicantOnly) return;
  if (asking === undefined) {
    throw new InputError('is required: only the applicant is admitted', 'applicantId');
  }
  if (applicant !== null && asking !== applicant) {
    throw new Problem('forbidden', 'applicantId: only the login that applied sees or changes the addresses');
  }
}

function toAddresses({ standing: { contacts } }: Membership, today: IsoDate): Addresses {
  const index = Math.max(
    contacts.findLastIndex(({ from }) => from <= today),
    0,
  );
  return { current: itemAt(contacts, index), coming: contacts.slice(index + 1) };
}
