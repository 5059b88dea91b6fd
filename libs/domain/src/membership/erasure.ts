import type { Customer } from '../contracts/customer';
import type { Account, Participation } from './participation';

const ERASED_DOMAIN = '@erased.invalid';

export function isErasedAddress(email: string): boolean {
  return email.endsWith(ERASED_DOMAIN);
}

/**
 * Takes one customer's addresses and logins out of the records. Some terms pay only those who can be reached, so each
 * address leaves a stand-in behind, and every past day comes out as it did.
 */
export class Erasure {
  private readonly standIns = new Map<string, string>();

  /** `label` keeps its stand-ins apart from those of other erasures. */
  constructor(
    private readonly customerId: string,
    private readonly label: string,
  ) {}

  standInFor(email: string): string {
    if (isErasedAddress(email)) return email;
    const standIn = this.standIns.get(email.toLowerCase()) ?? `${this.label}-${this.standIns.size}${ERASED_DOMAIN}`;
    this.standIns.set(email.toLowerCase(), standIn);
    return standIn;
  }

  emailHistoryOf({ emailHistory }: Customer): Customer['emailHistory'] {
    return emailHistory.map(({ from, email }) => ({ from, email: email && this.standInFor(email) }));
  }

  applyTo(participation: Participation, { customers }: Account): Participation {
    const { addresses, lostAddresses } = participation;
    const ofOthers = [
      ...addresses.flatMap(({ customerId, emails }) => (customerId === this.customerId ? [] : emails)),
      ...[...customers].flatMap(([id, { emailHistory }]) =>
        id === this.customerId ? [] : emailHistory.flatMap(({ email }) => email ?? []),
      ),
    ].map((email) => email.toLowerCase());

    return {
      ...participation,
      addresses: addresses.map((choice) =>
        choice.customerId === this.customerId
          ? { ...choice, applicantId: null, emails: choice.emails.map((email) => this.standInFor(email)) }
          : choice,
      ),
      // A successor may use the same address, and must stay unsubscribed from it.
      lostAddresses: lostAddresses.flatMap((lost) => [
        { ...lost, email: this.standInFor(lost.email) },
        ...(ofOthers.includes(lost.email.toLowerCase()) && !isErasedAddress(lost.email) ? [lost] : []),
      ]),
    };
  }
}
