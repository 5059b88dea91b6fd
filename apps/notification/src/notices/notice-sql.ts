import type { NoticeFacts } from '#contracts';
import type { Details } from './notice';
import { BLANKS } from './wordings';

// How the stores of every subject read a notice `n`, with its wording `w` and its event `e`.

const FILLINGS = [
  [BLANKS.supplyPoint, 'n.supply_point'],
  ...(['kwh', 'amount', 'reward', 'tax', 'total'] as const).map((name) => [
    BLANKS[name],
    grouped(`n.details->>'${name}'`),
  ]),
  [BLANKS.contractId, 'n.contract_id'],
] as const;

export const NOTICES = 'notices n JOIN wordings w ON w.id = n.wording_id LEFT JOIN events e ON e.key = n.event_key';

/** A notice names its addressee only where the contract has changed hands. */
export const CUSTOMER = `coalesce(n.customer_id, (SELECT customer_id FROM contracts WHERE id = n.contract_id AND NOT has_changed_hands))`;

export const STARTS_AT = `((e.date + (e.record->>'start')::time) AT TIME ZONE INTERVAL '9 hours')`;

const DETAILED_FACTS: readonly (keyof NoticeFacts & keyof Details)[] = [
  ...(['kwh', 'amount', 'tax', 'lapsed', 'period', 'stage', 'on', 'variant'] as const),
  ...(['isCorrection', 'isSetOff', 'isLate', 'isForfeited', 'isPassedOn', 'isReduction'] as const),
];

/** As the API shows it, once it has been through `withPage`. */
export const NOTICE_JSON = `json_build_object(
  'id', n.id, 'kind', n.kind, 'programId', n.program_id, 'contractId', n.contract_id, 'supplyPoint', n.supply_point,
  'customerId', ${CUSTOMER}, 'eventId', e.id, 'language', w.language, 'subject', ${filledIn('w.subject')}, 'text', ${filledIn('w.text')},
  'facts', w.facts || jsonb_strip_nulls(jsonb_build_object(${DETAILED_FACTS.map((name) => `'${name}', n.details->'${name}'`).join()})),
  'createdAt', to_char(n.created_at AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')) AS notice`;

export const CREATED_ON = `(n.created_at AT TIME ZONE INTERVAL '9 hours')::date`;

/** Sent now, it would be the last word, and a wrong one. */
export const IS_SUPERSEDED = `EXISTS (
  SELECT FROM notices later WHERE (later.contract_id, later.program_id) = (n.contract_id, n.program_id) AND later.number > n.number
    AND coalesce(later.customer_id = n.customer_id, true) AND later.details->>'variant' IS DISTINCT FROM 'takeover'
    AND (n.kind, later.kind) IN (('result', 'result'), ('statement', 'statement'), ('reminder', 'reminder'),
                                 ('acceptance', 'withdrawal'), ('withdrawal', 'acceptance'), ('refusal', 'acceptance'))
    AND (later.event_key, later.details->>'period') IS NOT DISTINCT FROM (n.event_key, n.details->>'period'))`;

/** 4,597 and 1,234.5678: a comma after each digit that has a multiple of three more before the decimal point. */
function grouped(figure: string): string {
  return String.raw`regexp_replace(${figure}, '(?<!\.\d*)(\d)(?=(\d{3})+(?!\d))', '\1,', 'g')`;
}

function filledIn(column: string): string {
  return FILLINGS.reduce((text, [mark, value]) => `replace(${text}, '${mark}', coalesce(${value}, ''))`, column);
}
