import { Controller } from '@nestjs/common';
import {
  getMember,
  type InputOf,
  listMembers,
  listMemberships,
  listOwnMemberships,
  type Member,
  type Page,
  type ResponseOf,
  toPage,
} from '#contracts';
import { Database } from '#database';
import { unitOf } from '#domain';
import { Clock, Input, Serves } from '#service-kit';
import { Catalog } from '../catalog/catalog';
import { requireContract } from '../contracts/contracts.store';
import { toMember } from './member-view';
import { loadAllMemberships, loadHistory, pageOfMemberships, requireMembership } from './memberships.store';

@Controller()
export class MembersController {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  @Serves(listMembers)
  async list(@Input() { programId, after = '', limit }: InputOf<typeof listMembers>): Promise<Page<Member>> {
    const [catalog, today] = [await Catalog.load(this.database), await this.clock.today()];
    const { document } = catalog.programOn(programId);
    const memberships = await pageOfMemberships(this.database, document.id, after, limit + 1);
    return toPage(
      memberships.map((each) => toMember(each, catalog, today)),
      limit,
      ({ contractId }) => contractId,
    );
  }

  @Serves(listMemberships)
  async listOfContract(@Input() { contractId }: InputOf<typeof listMemberships>): Promise<{ items: Member[] }> {
    const contract = await requireContract(this.database, contractId);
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
    const history = await loadHistory(database, membership);
    const member = toMember(membership, await Catalog.load(database), await this.clock.today());
    return { ...member, history };
  }
}
