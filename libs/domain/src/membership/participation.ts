import type { Language } from '#i18n';
import type { SupplyContract } from '../contracts/contract';
import type { Customer } from '../contracts/customer';
import type { IsoDate } from '../time/dates';
import type { StartedSpan } from '../time/span';

export const WAYS_IN = [
  'application',
  'automatic',
  'carried-over',
  'merged-billing',
  'registered',
  'imported',
] as const;
export const LEAVING_CAUSES = ['withdrawal', 'expulsion', 'refusal'] as const;

/** What people did about one contract in one program, from joining to leaving. What follows from it is derived. */
export interface Participation {
  readonly wayIn: (typeof WAYS_IN)[number];
  /** A member keeps the conditions of the version that they joined under. */
  readonly programVersion: number;
  readonly joinedOn: IsoDate;
  readonly startsOn: IsoDate;
  readonly waivedRules: readonly string[];
  readonly addresses: readonly AddressChoice[];
  readonly lostAddresses: readonly LostAddress[];
  readonly suspensions: readonly StartedSpan[];
  readonly withdrawnConsents: readonly string[];
  /** Set while a declining waits for its confirmation. */
  readonly declinedOn: IsoDate | null;
  /** Also where the member had already left. */
  readonly expelledOn: IsoDate | null;
  readonly leaving: { readonly on: IsoDate; readonly cause: (typeof LEAVING_CAUSES)[number] } | null;
}

export interface AddressChoice {
  readonly from: IsoDate;
  /** A choice lapses when the contract passes to another customer. */
  readonly customerId: string;
  /** The portal login that applied. */
  readonly applicantId: string | null;
  /** With none, notices go to the customer's own address. */
  readonly emails: readonly string[];
  readonly language: Language | null;
}

/** An address that was unsubscribed or does not exist, until the member gives it again. */
interface LostAddress extends StartedSpan {
  readonly email: string;
}

/** A contract, with all who have held it. A customer whom the backend has not reported is absent. */
export interface Account {
  readonly contract: SupplyContract;
  readonly customers: ReadonlyMap<string, Customer>;
}

export function newParticipation(
  start: Pick<Participation, 'wayIn' | 'programVersion' | 'joinedOn' | 'startsOn'> & Partial<Participation>,
): Participation {
  const nothingYet = { waivedRules: [], addresses: [], lostAddresses: [], suspensions: [], withdrawnConsents: [] };
  return { declinedOn: null, expelledOn: null, leaving: null, ...nothingYet, ...start };
}

/** The only days on which anything about a participation can change. */
export function turningDatesOf(participation: Participation, { contract, customers }: Account): (IsoDate | null)[] {
  const { joinedOn, startsOn, addresses, lostAddresses, suspensions } = participation;
  return [
    joinedOn,
    startsOn,
    contract.startsOn,
    ...addresses.map(({ from }) => from),
    ...[...lostAddresses, ...suspensions].flatMap((span) => [span.startsOn, span.endsOn]),
    ...contract.changes.map(({ effectiveOn }) => effectiveOn),
    ...[...customers.values()].flatMap(({ emailHistory }) => emailHistory.map(({ from }) => from)),
  ];
}
