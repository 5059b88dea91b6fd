import { Injectable } from '@nestjs/common';
import { topics } from '#contracts';
import { Database } from '#database';
import {
  dayOf,
  formatDay,
  groupBy,
  inRuns,
  instantOf,
  isAboveVoltage,
  MISSING,
  peakWhOfDay,
  SLOTS_PER_DAY,
  slotsBetween,
  voltageOn,
} from '#domain';
import { Bus } from '#messaging';
import type { SiteDay } from '#meter-files';
import { Clock } from '#service-kit';
import { SuppliesStore } from './supplies.store';
import { UploadDoubts } from './upload-doubts';

/** Readings are taken whatever becomes of the contracts' copy, so they wait for it only briefly. */
const PATIENCE_MS = 3000;

interface Check {
  readonly doubts: UploadDoubts;
  /** All days of one site must come in one call, by date. */
  readonly look: (days: readonly SiteDay[]) => Promise<void>;
}

/** Holds an upload's readings against the contracts and the clock, a part at a time. */
@Injectable()
export class Doubting {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly clock: Clock,
    private readonly supplies: SuppliesStore,
  ) {}

  async begin(): Promise<Check> {
    const doubts = new UploadDoubts();
    doubts.hasCheckedContracts = await this.bus.catchUp(AbortSignal.timeout(PATIENCE_MS), [topics.members]);
    const now = await this.clock.now();
    return {
      doubts,
      look: async (days) => {
        noteFuture(doubts, days, now);
        if (!doubts.hasCheckedContracts) return;
        await this.noteUnknown(doubts, days);
        await this.noteAboveVoltage(doubts, days);
      },
    };
  }

  private async noteUnknown(doubts: UploadDoubts, days: readonly SiteDay[]): Promise<void> {
    const sites = inRuns(days, ({ site }) => site).map(([{ site }]) => site);
    const unknown = await this.supplies.findUnknown(this.database, sites);
    noteSites(doubts, 'no-contract', unknown.size === 0 ? [] : days.filter(({ site }) => unknown.has(site)));
  }

  private async noteAboveVoltage(doubts: UploadDoubts, days: readonly SiteDay[]): Promise<void> {
    // A home's contract is never loaded for what any voltage allows.
    const large = groupBy(
      days.filter(({ wh }) => isAboveVoltage(peakWhOfDay(wh), 'low')),
      ({ site }) => site,
    );
    for (const [site, supplies] of await this.supplies.loadAt(this.database, [...large.keys()])) {
      const [worst] = (large.get(site) ?? [])
        .map(({ day, wh }) => ({ day, peakWh: peakWhOfDay(wh) }))
        .filter(({ day, peakWh }) => isAboveVoltage(peakWh, voltageOn(supplies, formatDay(day))))
        .sort((a, b) => b.peakWh - a.peakWh);
      if (worst !== undefined) {
        doubts.add('above-voltage', { site, firstDay: worst.day, lastDay: worst.day, peakWh: worst.peakWh });
      }
    }
  }
}

function noteFuture(doubts: UploadDoubts, days: readonly SiteDay[], now: Date): void {
  const today = dayOf(now);
  const slotsBegun = slotsBetween(0, SLOTS_PER_DAY).filter((slot) => instantOf(today, slot) <= now).length;
  const isAhead = ({ day, wh }: SiteDay): boolean => {
    if (day < today) return false;
    for (let slot = day === today ? slotsBegun : 0; slot < SLOTS_PER_DAY; slot += 1) {
      if (wh[slot] !== MISSING) return true;
    }
    return false;
  };
  noteSites(doubts, 'in-future', days.filter(isAhead));
}

function noteSites(doubts: UploadDoubts, kind: 'in-future' | 'no-contract', days: readonly SiteDay[]): void {
  for (const [site, ofSite] of groupBy(days, (each) => each.site)) {
    doubts.add(kind, { site, firstDay: ofSite[0].day, lastDay: (ofSite.at(-1) ?? ofSite[0]).day });
  }
}
