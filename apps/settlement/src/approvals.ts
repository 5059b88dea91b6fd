import { type HistoryEntry, identityOf } from '#contracts';
import { Problem } from '#service-kit';

/** The first line of a history is its maker's. */
export function assertIsSecondPerson([made]: readonly HistoryEntry[], by: string, what: string): void {
  if (identityOf(made?.by ?? '') === identityOf(by)) {
    throw new Problem('forbidden', `${what} must be approved by someone other than its maker`);
  }
}
