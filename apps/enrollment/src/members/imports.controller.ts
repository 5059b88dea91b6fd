import { Controller } from '@nestjs/common';
import { type ChangeCounts, importMembers, importSites, type InputOf, standInContractId } from '#contracts';
import { Database } from '#database';
import { Input, Serves } from '#service-kit';
import { Programs } from '../programs/programs';
import { Contracts } from './contracts';
import { Memberships } from './memberships';

@Controller()
export class ImportsController {
  constructor(
    private readonly database: Database,
    private readonly programs: Programs,
    private readonly contracts: Contracts,
    private readonly memberships: Memberships,
  ) {}

  @Serves(importMembers)
  async importMembers(@Input() { programId, dryRun, body }: InputOf<typeof importMembers>): Promise<ChangeCounts> {
    // A dry run comes before the import has published a program of its own.
    if (!dryRun) await this.programs.get(programId);
    const contracts = body.members.map(({ contract }) => contract);
    const members = body.members.map(({ contract, startsOn, endsOn }) => ({
      contractId: contract.id,
      startsOn,
      endsOn,
    }));

    return this.database.transaction(
      async (tx) => {
        await this.contracts.save(tx, contracts, { placeOf: (index) => `members[${index}].contract`, onlyAdds: true });
        return this.memberships.save(tx, programId, members, {
          placeOf: (index) => `members[${index}]`,
          onlyAdds: true,
        });
      },
      { isDryRun: dryRun },
    );
  }

  @Serves(importSites)
  async importSites(@Input() { programId, body }: InputOf<typeof importSites>): Promise<ChangeCounts> {
    await this.programs.get(programId);
    const options = { placeOf: (index: number): string => `supplyPoints[${index}]` };
    const standIns = body.supplyPoints.map((supplyPoint) => {
      const id = standInContractId(supplyPoint);
      return { id, customerId: id, supplyPoint, startsOn: null, endsOn: null, isExporting: false };
    });

    return this.database.transaction(async (tx) => {
      await this.contracts.save(tx, standIns, options);
      const ids = standIns.map(({ id }) => id);
      const held = await this.memberships.byContractId(tx, programId, ids);
      // A stand-in's membership grows to span all history that has been imported for it.
      const members = ids.map((contractId) => {
        const { startsOn, endsOn } = held.get(contractId) ?? body;
        return {
          contractId,
          startsOn: startsOn < body.startsOn ? startsOn : body.startsOn,
          endsOn: endsOn === null || endsOn > body.endsOn ? endsOn : body.endsOn,
        };
      });
      return this.memberships.save(tx, programId, members, options);
    });
  }
}
