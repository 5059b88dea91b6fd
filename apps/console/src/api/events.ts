import type { Item } from './client';

type Timed = Pick<Item<'listEvents'>, 'status' | 'date' | 'start'>;

/** It has neither ended nor been cancelled. */
export function isComing({ status }: Timed): boolean {
  return status === 'called' || status === 'running';
}

/** Soonest first. */
export function comingOf<Event extends Timed>(events: readonly Event[]): Event[] {
  return events.filter(isComing).sort((a, b) => (a.date + a.start).localeCompare(b.date + b.start));
}
