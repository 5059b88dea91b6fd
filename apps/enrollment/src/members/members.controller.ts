import { Controller } from '@nestjs/common';
import {
  type ChangeCounts,
  type Contract,
  getContract,
  type InputOf,
  listMembers,
  type Membership,
  type Page,
  registerContracts,
  registerMembers,
  toPage,
} from '#contracts';
import { Database } from '#database';
import { found, Input, Serves } from '#service-kit';
import { Programs } from '../programs/programs';
import { Contracts } from './contracts';
import { Memberships } from './memberships';

@Controller()
export class MembersController {
  constructor(
    private readonly database: Database,
    private readonly programs: Programs,
    private readonly contracts: Contracts,
    private readonly memberships: Memberships,
  ) {}

  @Serves(registerContracts)
  registerContracts(@Input() { body }: InputOf<typeof registerContracts>): Promise<ChangeCounts> {
    return this.database.transaction((tx) =>
      this.contracts.save(tx, body.contracts, { placeOf: (index) => `contracts[${index}]` }),
    );
  }

  @Serves(getContract)
  async getContract(@Input() { contractId }: InputOf<typeof getContract>): Promise<Contract> {
    return found((await this.contracts.byId(this.database, [contractId])).get(contractId), `contract ${contractId}`);
  }

  @Serves(registerMembers)
  async registerMembers(@Input() { programId, body }: InputOf<typeof registerMembers>): Promise<ChangeCounts> {
    await this.programs.get(programId);
    return this.database.transaction((tx) =>
      this.memberships.save(tx, programId, body.members, { placeOf: (index) => `members[${index}]` }),
    );
  }

  @Serves(listMembers)
  async listMembers(@Input() { programId, after = '', limit }: InputOf<typeof listMembers>): Promise<Page<Membership>> {
    await this.programs.get(programId);
    const members = await this.database.rows<Membership>(
      'SELECT * FROM memberships WHERE program_id = $1 AND contract_id > $2 ORDER BY contract_id LIMIT $3',
      [programId, after, limit + 1],
    );
    return toPage(members, limit, ({ contractId }) => contractId);
  }
}
