import { type HistoryEntry, identityOf } from '#contracts';
import type { Phrase } from '#i18n';
import { Problem } from '#service-kit';

/** The first line of a history is its maker's. */
export function assertIsSecondPerson([made]: readonly HistoryEntry[], by: string, refusal: Phrase): void {
  if (identityOf(made?.by ?? '') === identityOf(by)) throw new Problem('forbidden', refusal);
}
