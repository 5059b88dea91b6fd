import { InputError, type ProgramDocument } from '#domain';
import { phrase } from './phrases';

export function assertPresumesConsent({ id, membership }: ProgramDocument, consent: string): void {
  if (membership.presumedConsents.some((each) => each.id === consent)) return;
  throw new InputError(phrase('consent-not-presumed', { programId: id, consent }), 'consent');
}
