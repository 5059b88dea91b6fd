import { Injectable } from '@nestjs/common';
import {
  type ChangeCounts,
  historyLine,
  type importMembers,
  type importSites,
  type InputOf,
  type Registration,
  standInContractId,
} from '#contracts';
import { latestOf, type SupplyContract, supplyOf } from '#domain';
import { type Placed, placedIn, refuseIfDifferent } from '#service-kit';
import { storeContracts } from '../contract-reports/save-contracts';
import { loadContracts } from '../contracts/contracts.store';
import { type Edit, Edits } from '../edits';
import { newestOf } from '../members/membership';
import { loadMemberships } from '../members/memberships.store';
import { register } from '../members/registration';
import { phrase } from './phrases';

type Core = Pick<SupplyContract, 'id' | 'customerId' | 'supplyPoint' | 'startsOn' | 'endsOn' | 'isExporting'>;

const NOTHING_MORE = { appliedOn: null, earlierAppliedOn: null, earlierParticipationOn: null, facts: {}, changes: [] };
const IMPORTED = phrase('joined-by-import');

@Injectable()
export class ImportsService {
  constructor(private readonly edits: Edits) {}

  importMembers({ programId, dryRun, body }: InputOf<typeof importMembers>, by: string): Promise<Registration> {
    const contracts = body.members.map(({ contract }) => contract);
    const members = body.members.map(({ contract, startsOn, endsOn }) => ({
      contractId: contract.id,
      startsOn,
      endsOn,
    }));

    const store = async (edit: Edit): Promise<Registration> => {
      const counts = await addContracts(edit, placedIn('members', contracts));
      // A dry run comes before the import has published a program of its own.
      if (dryRun && !edit.catalog.ids.includes(programId)) return { ...counts, waivedRules: {} };
      return register(edit, programId, placedIn('members', members), 'imported', IMPORTED);
    };
    return this.edits.run(by, store, dryRun);
  }

  importSites({ programId, body }: InputOf<typeof importSites>, by: string): Promise<ChangeCounts> {
    const standIns = body.supplyPoints.map((supplyPoint) => {
      const id = standInContractId(supplyPoint);
      return { id, customerId: id, supplyPoint, startsOn: null, endsOn: null, isExporting: false };
    });

    return this.edits.run(by, async (edit) => {
      await addContracts(edit, placedIn('supplyPoints', standIns));
      const memberships = await loadMemberships(
        edit.tx,
        programId,
        standIns.map(({ id }) => id),
      );
      // A stand-in's membership grows to span all history that has been imported for it.
      const members = standIns.map(({ id: contractId }) => {
        const held = memberships.get(contractId);
        const { startsOn = body.startsOn, leaving = null } = held ? newestOf(held) : {};
        return {
          contractId,
          startsOn: startsOn < body.startsOn ? startsOn : body.startsOn,
          endsOn: latestOf(body.endsOn, leaving?.on ?? null),
        };
      });
      const { created, changed, unchanged } = await register(
        edit,
        programId,
        placedIn('supplyPoints', members),
        'imported',
        IMPORTED,
      );
      return { created, changed, unchanged };
    });
  }
}

/** History must not overwrite what the retailer's backend has reported. */
async function addContracts(edit: Edit, cores: readonly Placed<Core>[]): Promise<ChangeCounts> {
  const held = await loadContracts(
    edit.tx,
    cores.map(({ value }) => value.id),
  );
  const wanted = cores.map(({ value, place }) => {
    const earlier = held.get(value.id);
    if (earlier !== undefined) {
      refuseIfDifferent<Core>(
        { ...earlier, ...supplyOf(earlier) },
        value,
        phrase('named-contract', { contractId: value.id }),
        place,
      );
    }
    return { value: earlier ?? Object.assign({}, value, NOTHING_MORE), place };
  });
  const why = historyLine('import-contract', null);
  return storeContracts(edit, wanted, held, () => why);
}
