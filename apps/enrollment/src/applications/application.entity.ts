import { EntitySchema } from 'typeorm';
import type { ApplicationView } from '#contracts';
import type { Application } from '#domain';

export interface StoredApplication extends Omit<ApplicationView, 'appliedOn'> {
  /** Its place in the order of arrival, once it is stored. */
  readonly number?: number;
  /** The holder, as known when it was first stored. */
  readonly customerId?: string;
  readonly form: Application;
}

export const applicationEntity = new EntitySchema<StoredApplication>({
  name: 'applications',
  columns: {
    number: { type: 'bigint', primary: true, generated: 'increment' },
    programId: { type: 'text', name: 'program_id' },
    id: { type: 'text' },
    contractId: { type: 'text', name: 'contract_id' },
    customerId: { type: 'text', name: 'customer_id' },
    form: { type: 'jsonb' },
    status: { type: 'text' },
    startsOn: { type: 'date', name: 'starts_on', nullable: true },
    brokenRules: { type: 'jsonb', name: 'broken_rules' },
    history: { type: 'jsonb' },
  },
});

/** Without the addresses, which a program may show to the applicant alone. */
export function toView({
  programId,
  id,
  contractId,
  form,
  status,
  startsOn,
  brokenRules,
  history,
}: StoredApplication): ApplicationView {
  return { programId, id, contractId, appliedOn: form.appliedOn, status, startsOn, brokenRules, history };
}
