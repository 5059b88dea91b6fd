import { type Account, type Candidate, groupBy, holdersOf, type IsoDate, stateOn } from '#domain';
import { loadLinked } from '../contracts/accounts';
import type { Edit } from '../edits';
import type { Membership } from './memberships';

export type CandidateOf = (programId: string, account: Account, date: IsoDate, held?: Membership) => Candidate;

/** Loads what else decides whether these accounts may join: their customers' contracts at all sites. */
export async function loadCandidates({ tx, catalog }: Edit, accounts: readonly Account[]): Promise<CandidateOf> {
  const contracts = await loadLinked(
    tx,
    'customer',
    accounts.flatMap(({ contract }) => holdersOf(contract)),
  );
  const byCustomer = groupBy(
    contracts.flatMap((contract) => holdersOf(contract).map((customerId) => ({ customerId, contract }))),
    ({ customerId }) => customerId,
  );
  const contractsOf = new Map([...byCustomer].map(([id, links]) => [id, links.map(({ contract }) => contract)]));

  return (programId, account, date, held) => {
    const { version, document } = catalog.programOn(programId, date);
    const background = {
      contracts: contractsOf.get(stateOn(account.contract, date).customerId) ?? [],
      wasExpelled: held?.participations.some(({ leaving }) => leaving?.cause === 'expulsion') ?? false,
    };
    return { program: document, programVersion: version, schedule: catalog.stateOf(programId), account, background };
  };
}
