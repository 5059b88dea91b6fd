import { BLANKS } from './wordings';

// How the stores of every subject read a notice `n`, with its wording `w` and its event `e`.

const FILLINGS = [
  [BLANKS.supplyPoint, 'n.supply_point'],
  [BLANKS.kwh, `n.details->>'kwh'`],
  [BLANKS.amount, `n.details->>'amount'`],
  [BLANKS.tax, `n.details->>'tax'`],
  [BLANKS.contractId, 'n.contract_id'],
] as const;

export const NOTICES = 'notices n JOIN wordings w ON w.id = n.wording_id LEFT JOIN events e ON e.key = n.event_key';

/** As the API shows it. */
export const NOTICE_JSON = `json_build_object(
  'id', n.id, 'kind', n.kind, 'programId', n.program_id, 'contractId', n.contract_id, 'supplyPoint', n.supply_point,
  'eventId', e.id, 'language', w.language, 'subject', ${filledIn('w.subject')}, 'text', ${filledIn('w.text')},
  'createdAt', to_char(n.created_at AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')) AS notice`;

export const CREATED_ON = `(n.created_at AT TIME ZONE INTERVAL '9 hours')::date`;

function filledIn(column: string): string {
  return FILLINGS.reduce((text, [mark, value]) => `replace(${text}, '${mark}', coalesce(${value}, ''))`, column);
}
