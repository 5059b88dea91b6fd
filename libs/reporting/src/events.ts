import type { EventInput } from '#contracts';
import { type DemandEvent, formatDay, formatSlotBoundary } from '#domain';

export function toEventInput(event: DemandEvent & { id: string; unitPrice: string }): Required<EventInput> {
  const { id, day, startSlot, endSlot, direction, unitPrice } = event;
  const [start, end] = [formatSlotBoundary(startSlot), formatSlotBoundary(endSlot)];
  return { id, date: formatDay(day), start, end, direction, unitPrice };
}
