import { type ContractChange, describeFacts } from '#domain';
import { joinWordings, type Phrase } from '#i18n';
import { phrase } from './phrases';

export interface ReportedChange {
  readonly change: ContractChange;
  readonly isRetracted: boolean;
}

const CODES = {
  cancellation: 'contract-cancelled',
  succession: 'contract-succeeded',
  'merged-billing': 'contract-billing-merged',
} as const;

/** The reason in a member's history, for what one report has changed of the contract. */
export function describeChanges(changes: readonly ReportedChange[]): Phrase | null {
  const described = changes.map(({ change, isRetracted }) =>
    isRetracted ? phrase('contract-change-retracted', { change: describe(change) }) : describe(change),
  );
  if (described.length <= 1) return described[0] ?? null;
  return phrase('contract-changes', { changes: joinWordings(described, { en: '; ', ja: '。' }) });
}

function describe(change: ContractChange): Phrase {
  const date = change.effectiveOn;
  if (change.kind !== 'facts') return phrase(CODES[change.kind], { date });
  return phrase('contract-facts-changed', { facts: describeFacts(change.facts), date });
}
