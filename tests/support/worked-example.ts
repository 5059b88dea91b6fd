import { readFileSync } from 'node:fs';

// One site, 10 to 24 July 2024. From 17:00 to 18:00 on the 24th it uses 7.25 and 13.5 kWh, against a profile of 12.5.
const folder = 'tests/cases/worked-example';

export const READINGS = `${folder}/readings.csv`;
export const EVENTS = `${folder}/events.csv`;
export const EVENTS_HEADER = 'event_id,date,start,end,direction,unit_price';
export const EVENT = { id: 'e1', date: '2024-07-24', start: '17:00', end: '18:00', direction: 'down', unitPrice: '33' };

export const site = (number) => `03${String(number).padStart(20, '0')}`;

/** The example's readings as CSV, repeated for each of these sites. */
export function readingsOf(...sites) {
  const [header, ...rows] = readFileSync(READINGS, 'utf8').trim().split('\n');
  return [header, ...sites.flatMap((each) => rows.map((row) => row.replace(site(1), each)))].join('\n');
}
