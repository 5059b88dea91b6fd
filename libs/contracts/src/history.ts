import { z } from 'zod';
import { fill, type Phrase, phraseSchema, type ValuesFor, valuesSchema } from '#i18n';
import { instantSchema } from './fields';

/** Every kind of line in a history, with its `action`. Programs read that text too, so it is never reworded. */
const ACTIONS = {
  accept: 'accept',
  'accept-application': 'accept application {applicationId}',
  'accept-application-overriding': 'accept application {applicationId}, overriding {rules}',
  amend: 'amend',
  apply: 'apply',
  approve: 'approve',
  call: 'call',
  cancel: 'cancel',
  'change-addresses': 'change addresses from {from}',
  'change-contract': 'change contract',
  'confirm-declining': 'confirm-declining',
  'confirm-total': 'confirm the new total',
  decline: 'withdraw',
  discard: 'discard',
  draw: 'draw',
  end: 'end',
  'enroll-automatically': 'enroll-automatically',
  offer: 'offer',
  'stop-offering': 'stop-offering',
  'erase-customer': 'erase customer',
  exclude: 'exclude',
  expel: 'expel',
  export: 'export',
  'export-again': 'export again',
  grant: 'grant',
  hold: 'hold',
  import: 'import',
  'import-contract': 'import contract',
  join: 'join',
  lift: 'lift',
  'lose-address': 'lose address',
  make: 'make',
  'mark-transfers': 'mark {paid} paid and {returned} returned',
  'merge-billing': 'merge billing',
  pause: 'pause',
  propose: 'propose',
  'propose-upholding': 'propose to uphold it at {amount}, and {tax} of tax',
  'publish-version': 'publish version {version}',
  raise: 'raise',
  'record-refusal': "record the bank's refusal",
  refuse: 'refuse',
  'refuse-application': 'refuse application {applicationId}',
  reinstate: 'reinstate',
  reject: 'reject',
  release: 'release',
  'release-accepting-gaps': 'release, accepting the gaps in {gaps}',
  repair: 'repair',
  replay: 'replay',
  'report-contract': 'report contract',
  'report-customer': 'report customer',
  resume: 'resume',
  review: 'review',
  'rule-in': 'rule {contractId} in',
  'rule-out': 'rule {contractId} out',
  'save-trigger': 'save, with the mode {mode}',
  'set-approval-rule': 'set the sum for a second approver to {above}',
  'set-cut-over': 'set to {on}',
  'set-spending-limits': 'set the ceiling to {mostUnitPrice} and the budget to {budget}',
  'set-value-assumptions': 'set the assumptions',
  suspend: 'suspend',
  'undo-refusal': "undo the bank's refusal",
  'undo-return': 'undo the return of {customerId}',
  uphold: 'uphold',
  void: 'void',
  waive: 'waive {rules}',
  withdraw: 'withdraw',
  'withdraw-close': 'withdraw the close',
  'withdraw-consent': 'withdraw-consent {consent}',
  'withdraw-upholding': 'withdraw the upholding',
} as const;

export type HistoryCode = keyof typeof ACTIONS;

export const historyEntrySchema = z.object({
  at: instantSchema,
  by: z.string().describe("An API key's name and id, or the part of the platform that acted."),
  makers: z
    .array(z.string())
    .optional()
    .describe('Of a step that takes two people: who made that key, who made theirs, and so on.'),
  action: z.string(),
  code: z
    .enum(Object.keys(ACTIONS) as HistoryCode[])
    .optional()
    .describe('The stable name of the action. A line that release 0.1 stored has none.'),
  values: valuesSchema.optional(),
  reason: z.string().nullable(),
  reasonPhrase: phraseSchema.optional(),
});
export type HistoryEntry = z.infer<typeof historyEntrySchema>;

/** What was done and why. The clock and the caller add when, and by whom. */
export type HistoryLine = Omit<HistoryEntry, 'at' | 'by' | 'makers'>;

/** Who takes a step that needs two people. */
export type Signer = Pick<HistoryEntry, 'by' | 'makers'>;

type Value = string | number | readonly string[];

/** `reason` is a person's own words, or a phrase where the platform gives it. */
export function historyLine<Code extends HistoryCode>(
  code: Code,
  reason: string | Phrase | null,
  ...[values]: ValuesFor<(typeof ACTIONS)[Code], Value>
): HistoryLine {
  return {
    action: fill(ACTIONS[code], values ?? {}).en,
    code,
    ...(values && { values }),
    ...(typeof reason === 'string' || reason === null ? { reason } : { reason: reason.en, reasonPhrase: reason }),
  };
}
