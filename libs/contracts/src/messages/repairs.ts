import { callsChanged, daysRecorded, eventChanged, sitesMeasured, totalsChanged } from './internal';
import { addresseesChanged, contractsChanged, membershipsChanged, programRescheduled } from './members';

/** What a service's copy may lack. A null stands for any. */
export interface Lost {
  readonly supplyPoints: readonly string[];
  readonly programId: string | null;
  readonly firstDate: string | null;
  readonly lastDate: string | null;
}

/** These say how things stand, so their writer can say it again. A notice or a request is said only once. */
const REPAIRABLE = [
  programRescheduled,
  contractsChanged,
  membershipsChanged,
  addresseesChanged,
  eventChanged,
  callsChanged,
  daysRecorded,
  sitesMeasured,
  totalsChanged,
];

export const REPAIRABLE_TYPES: readonly string[] = REPAIRABLE.map(({ type }) => type);

/** Of a dead letter that holds a worker's items, and no message. */
export const WORK_TYPE_PREFIX = 'setsuden.work.';

/** A message whose type could not be read may have been any of its topic's. */
export function isRepairable(letter: { readonly topic: string; readonly type: string | null }): boolean {
  return REPAIRABLE.some(({ topic, type }) => topic.name === letter.topic && type === (letter.type ?? type));
}
