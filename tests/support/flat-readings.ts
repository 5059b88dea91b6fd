import { addDays } from '#domain';

const TIMES = Array.from(
  { length: 48 },
  (_, slot) => `${String(slot >> 1).padStart(2, '0')}:${slot % 2 ? '30' : '00'}`,
);

/** Rows of `supply_point,start,kwh` for a site that always uses the same, but in the slots that `except` names. */
export function flatReadings(supplyPoint, from, through, usual, except = {}) {
  const rows = [];
  for (let date = from; date <= through; date = addDays(date, 1)) {
    rows.push(...TIMES.map((time) => [supplyPoint, `${date}T${time}`, except[`${date}T${time}`] ?? usual].join()));
  }
  return rows;
}
