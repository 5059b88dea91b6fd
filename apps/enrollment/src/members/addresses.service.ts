import { Injectable } from '@nestjs/common';
import {
  type Addresses,
  type addressLost,
  type changeAddresses,
  type DataOf,
  type getAddresses,
  historyLine,
  type InputOf,
  type MemberAccess,
} from '#contracts';
import { Database, type Transaction } from '#database';
import {
  type Account,
  brokenAddressRules,
  chooseAddresses,
  effectiveDate,
  hasEndedOn,
  InputError,
  type IsoDate,
  itemAt,
  loseAddress,
  type MembershipRules,
  type Place,
  stateOn,
} from '#domain';
import { Clock, Problem, refuseBrokenRules } from '#service-kit';
import { Catalog } from '../catalog/catalog';
import { loadAccount, loadAccountsById } from '../contracts/accounts';
import { Edits } from '../edits';
import { MemberEdit } from './member-edit';
import { type Membership, newestOf, withNewest } from './membership';
import { loadMemberships, requireMembership } from './memberships.store';
import { phrase } from './phrases';
import { saveMemberships } from './save-memberships';

/** The portal login that asks. Staff name it in a field, and a member's comes with their token. */
interface Login {
  readonly id: string | undefined;
  readonly place: Place;
}

@Injectable()
export class AddressesService {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly edits: Edits,
  ) {}

  async get({ programId, contractId }: InputOf<typeof getAddresses>, login: Login): Promise<Addresses> {
    const { database } = this;
    const today = await this.clock.today();
    const rules = (await Catalog.load(database)).programOn(programId, today).document.membership;
    const membership = await requireMembership(database, programId, contractId);
    assertIsApplicant(rules, applicantOf(membership, await loadAccount(database, contractId), today), login);
    return toAddresses(membership, today);
  }

  change(
    { programId, contractId, body }: InputOf<typeof changeAddresses>,
    login: Login,
    by: string,
  ): Promise<Addresses> {
    const { emails, language, override } = body;
    return this.edits.run(by, async (edit) => {
      const { today } = edit;
      const rules = edit.catalog.programOn(programId, today).document.membership;
      const member = await MemberEdit.open(edit, programId, contractId);
      const applicant = applicantOf(member.membership, member.account, today);
      if (override === undefined) assertIsApplicant(rules, applicant, login);
      refuseBrokenRules(brokenAddressRules(rules, emails));

      const from = override === undefined ? effectiveDate(rules.addresses.changeOn, today) : today;
      const choice = { from, applicantId: login.id ?? applicant, emails, language };
      const why = historyLine('change-addresses', override?.reason ?? null, { from });
      await member.updateWithCompanions(why, (participation, { contract }) =>
        chooseAddresses(participation, { ...choice, customerId: stateOn(contract, today).customerId }),
      );
      return toAddresses(member.membership, today);
    });
  }

  /** Keeps a predecessor's addresses from their successor, and the other way round. */
  async asMember(
    programId: string,
    { contractId, applicantId, takenOverOn, passesOn }: MemberAccess,
    work: (login: Login) => Promise<Addresses>,
  ): Promise<Addresses> {
    const { standing } = await requireMembership(this.database, programId, contractId);
    if (takenOverOn !== null && hasEndedOn(standing, takenOverOn)) {
      throw new Problem('not-found', phrase('own-membership-not-found', { programId }));
    }
    const { current, coming } = await work({ id: applicantId ?? undefined, place: '' });
    return { current, coming: coming.filter(({ from }) => passesOn === null || from < passesOn) };
  }

  /** Notes the addresses that were unsubscribed or do not exist, since some terms pay only those who can be reached. */
  async noteLost(tx: Transaction, losses: readonly DataOf<typeof addressLost>[]): Promise<void> {
    const edit = await this.edits.begin(tx, 'notification');
    for (const { programId, contractIds, email, cause, on } of losses) {
      const memberships = await loadMemberships(tx, programId, contractIds);
      const accounts = await loadAccountsById(tx, contractIds);
      const why = historyLine('lose-address', phrase(`address-${cause}`));
      await saveMemberships(
        edit,
        accounts.flatMap((account) => {
          const held = memberships.get(account.contract.id);
          if (held === undefined) return [];
          const participations = withNewest(held, loseAddress(newestOf(held), email, on));
          return [{ programId, account, held, why, participations }];
        }),
      );
    }
  }
}

/** Null after a succession, until the successor gives addresses of their own. */
function applicantOf(membership: Membership, { contract }: Account, today: IsoDate): string | null {
  const { customerId } = stateOn(contract, today);
  return newestOf(membership).addresses.findLast((choice) => choice.customerId === customerId)?.applicantId ?? null;
}

function assertIsApplicant({ addresses }: MembershipRules, applicant: string | null, { id, place }: Login): void {
  if (!addresses.areForApplicantOnly) return;
  if (id === undefined) throw new InputError(phrase('applicant-login-needed'), place);
  if (applicant !== null && id !== applicant) throw new Problem('forbidden', phrase('not-the-applicant'), place);
}

function toAddresses({ standing: { contacts } }: Membership, today: IsoDate): Addresses {
  const index = Math.max(
    contacts.findLastIndex(({ from }) => from <= today),
    0,
  );
  return { current: itemAt(contacts, index), coming: contacts.slice(index + 1) };
}
