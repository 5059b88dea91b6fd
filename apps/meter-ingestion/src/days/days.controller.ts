import { Controller } from '@nestjs/common';
import {
  getOwnReadings,
  getSiteReadings,
  type InputOf,
  type MemberAccess,
  type ResponseOf,
  traceReadings,
} from '#contracts';
import { Database } from '#database';
import {
  formatDay,
  formatSlotStart,
  formatWhAsKwh,
  InputError,
  itemAt,
  MISSING,
  parseDay,
  SLOTS_PER_DAY,
  slotsBetween,
  spanCovers,
} from '#domain';
import { CurrentMember, Input, Serves } from '#service-kit';
import { findUploads } from '../uploads/receipts';
import { sourceOf } from './merge-day';
import { countingWh, loadDays, loadRevisions, MOST_DAYS, toSourcedDay } from './stored-days';

@Controller()
export class DaysController {
  constructor(private readonly database: Database) {}

  @Serves(getSiteReadings)
  async list(
    @Input() { supplyPoint: site, from, to }: InputOf<typeof getSiteReadings>,
  ): Promise<ResponseOf<typeof getSiteReadings>> {
    const length = parseDay(to) - parseDay(from) + 1;
    if (length < 1 || length > MOST_DAYS) {
      throw new InputError(`must be one of the ${MOST_DAYS} days from ${from}`, 'query parameter to');
    }

    const keys = Array.from({ length }, (_, index) => ({ site, day: parseDay(from) + index }));
    const days = [...(await loadDays(this.database, keys)).values()].sort((a, b) => a.day - b.day);
    return {
      items: days.map((day) => ({
        date: formatDay(day.day),
        revision: day.revision,
        kwh: Array.from(countingWh(day), kwhOf),
      })),
    };
  }

  @Serves(getOwnReadings)
  async listOwn(
    @Input() { from, to }: InputOf<typeof getOwnReadings>,
    @CurrentMember() own: MemberAccess,
  ): Promise<ResponseOf<typeof getOwnReadings>> {
    const { items } = await this.list({ supplyPoint: own.supplyPoint, from, to });
    return { items: items.filter(({ date }) => spanCovers(own, date)) };
  }

  @Serves(traceReadings)
  trace(
    @Input() { supplyPoint: site, date }: InputOf<typeof traceReadings>,
  ): Promise<ResponseOf<typeof traceReadings>> {
    return this.database.snapshot(async (tx) => {
      const day = parseDay(date);
      const stored = await loadRevisions(tx, { site, day });
      const revisions = stored.map(toSourcedDay);
      const numbers = [...new Set(revisions.flatMap(({ sources }) => sources))];
      const rows = await tx.rows<{ number: number; id: string }>(
        'SELECT number, id FROM uploads WHERE number = ANY($1)',
        [numbers],
      );
      const ids = new Map(rows.map(({ number, id }) => [number, id]));

      const slots = slotsBetween(0, SLOTS_PER_DAY).map((slot) => {
        const values = revisions
          .filter(({ wh }) => wh[slot] !== MISSING)
          .map((revision) => ({
            kwh: formatWhAsKwh(itemAt(revision.wh, slot)),
            uploadId: ids.get(sourceOf(revision, slot)) ?? '',
          }))
          .filter(({ uploadId }, index, all) => uploadId !== all[index - 1]?.uploadId);
        const isVoid = stored[0]?.voidSlots.includes(slot) ?? false;
        return { start: formatSlotStart(day, slot), kwh: isVoid ? null : (values[0]?.kwh ?? null), isVoid, values };
      });
      const named = slots.flatMap(({ values }) => values.map(({ uploadId }) => uploadId));
      return { slots, uploads: await findUploads(tx, 'id = ANY($1) ORDER BY number DESC', [named]) };
    });
  }
}

function kwhOf(wh: number): string | null {
  return wh === MISSING ? null : formatWhAsKwh(wh);
}
