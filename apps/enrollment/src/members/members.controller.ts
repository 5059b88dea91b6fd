import { Controller } from '@nestjs/common';
import {
  getMember,
  type InputOf,
  listMembers,
  listMemberships,
  listOwnMemberships,
  type Member,
  type MemberHistoryEntry,
  type Page,
  registerMembers,
  type Registration,
  type ResponseOf,
  toPage,
} from '#contracts';
import { Database } from '#database';
import { unitOf } from '#domain';
import { Actor, Clock, Input, placedIn, Serves } from '#service-kit';
import { loadAccount } from '../contracts/accounts';
import { Edits } from '../edits';
import { Catalog } from '../programs/catalog';
import { loadAllMemberships, type Membership, requireMembership, toMember } from './memberships';
import { register } from './registration';

@Controller()
export class MembersController {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly edits: Edits,
  ) {}

  @Serves(registerMembers)
  register(@Input() { programId, body }: InputOf<typeof registerMembers>, @Actor() by: string): Promise<Registration> {
    return this.edits.run(by, (edit) =>
      register(edit, programId, placedIn('members', body.members), 'registered', body.reason),
    );
  }

  @Serves(listMembers)
  async list(@Input() { programId, after = '', limit }: InputOf<typeof listMembers>): Promise<Page<Member>> {
    const [catalog, today] = [await Catalog.load(this.database), await this.clock.today()];
    const memberships = await this.database.rows<Membership>(
      'SELECT * FROM memberships WHERE program_id = $1 AND contract_id > $2 ORDER BY contract_id LIMIT $3',
      [catalog.programOn(programId).document.id, after, limit + 1],
    );
    return toPage(
      memberships.map((each) => toMember(each, catalog, today)),
      limit,
      ({ contractId }) => contractId,
    );
  }

  @Serves(listMemberships)
  async listOfContract(@Input() { contractId }: InputOf<typeof listMemberships>): Promise<{ items: Member[] }> {
    const { contract } = await loadAccount(this.database, contractId);
    const [catalog, today] = [await Catalog.load(this.database), await this.clock.today()];
    const memberships = await loadAllMemberships(this.database, [contract.id]);
    return { items: memberships.map((each) => toMember(each, catalog, today)) };
  }

  @Serves(listOwnMemberships)
  async listOwn(@Input() input: InputOf<typeof listOwnMemberships>): Promise<ResponseOf<typeof listOwnMemberships>> {
    const [catalog, today] = [await Catalog.load(this.database), await this.clock.today()];
    const items = (await this.listOfContract(input)).items.map((member) => {
      const { document } = catalog.programOn(member.programId, today);
      const hasEvents = document.kind === 'demand-response';
      return {
        ...member,
        name: document.name,
        unit: unitOf(document),
        hasEvents,
        needsAcceptance: hasEvents && document.events.needsAcceptance,
        mostAddresses: document.membership.addresses.most,
      };
    });
    return listOwnMemberships.response.parse({ items });
  }

  @Serves(getMember)
  async get(@Input() { programId, contractId }: InputOf<typeof getMember>): Promise<ResponseOf<typeof getMember>> {
    const { database } = this;
    const membership = await requireMembership(database, programId, contractId);
    const history = await database.rows<{ entry: MemberHistoryEntry }>(
      'SELECT entry FROM membership_history WHERE program_id = $1 AND contract_id = $2 ORDER BY revision',
      [programId, contractId],
    );
    const member = toMember(membership, await Catalog.load(database), await this.clock.today());
    return { ...member, history: history.map(({ entry }) => entry) };
  }
}
