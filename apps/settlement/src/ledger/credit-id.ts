import { v5 as nameBasedUuid, parse as parseUuid } from 'uuid';
import type { BookedCredit } from '#domain';

/** Fixed for good: with another, a restored installation would give old credits new ids. */
const CREDIT_NAMESPACE = parseUuid('6f1c0c52-3b7e-4a44-9d0b-5e75d3a1c2f8');

/** A reward's subject is its period. */
export function creditIdOf(
  contractId: string,
  { programId, subject, revision }: Pick<BookedCredit, 'programId' | 'subject' | 'revision'>,
): string {
  return nameBasedUuid(Buffer.from(JSON.stringify([programId, contractId, subject, revision])), CREDIT_NAMESPACE);
}

/** A credit is granted once, so its grant can be named after it. */
export function grantIdOf(creditId: string): string {
  return nameBasedUuid('grant', creditId);
}
