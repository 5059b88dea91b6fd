import { type CalledEvent, eventSchema } from '#contracts';
import { hasEnded, hasStarted, parseEventTime } from '#domain';
import type { StoredEvent } from './event.entity';

export function toCalledEvent(event: StoredEvent, now: Date): CalledEvent {
  const { causeNote, target, controlGroup, calledAt, calledSites, history } = event;
  const status = statusOf(event, now);
  return {
    ...eventSchema.parse(event),
    status,
    causeNote,
    target,
    controlGroup,
    calledAt: calledAt.toISOString(),
    calledSites,
    history,
  };
}

export function statusOf(event: StoredEvent, now: Date): CalledEvent['status'] {
  const time = parseEventTime(event);
  if (event.isCancelled) return 'cancelled';
  if (hasEnded(time, now)) return 'ended';
  return hasStarted(time, now) ? 'running' : 'called';
}
