import {
  formatScaled,
  formatSlotStart,
  formatWhAsKwh,
  inRuns,
  MISSING,
  type Precedence,
  SLOTS_PER_DAY,
  USUAL_PRECEDENCE,
} from '#domain';
import type { Inspection } from '../inspection';
import { MOST_EXAMPLES } from '../limits';
import type { DayCollector, SiteDay } from './day-collector';
import { phrase } from './phrases';
import type { ReadingRun } from './reading-run';
import { type FileReport, reportUnderstanding, toReportedRow } from './report';

type Gap = FileReport['gaps']['first'][number];

export function precedenceOf({ precedence, options }: Inspection): Precedence {
  return (
    precedence ?? {
      rank: options.rank ?? USUAL_PRECEDENCE.rank,
      revision: options.revision ?? USUAL_PRECEDENCE.revision,
    }
  );
}

/** Sums up what a file holds. It sees every row first, and then the days, in as many parts as the caller likes. */
export class Survey {
  private firstTick = Infinity;
  private endTick = -Infinity;
  private readonly sites = { count: 0, first: [] as string[] };
  private readonly gaps = { count: 0, slots: 0, first: [] as Gap[] };
  private readonly repeats: DayCollector['repeats'] = { count: 0, first: [] };
  private readonly values = { count: 0, lowestWh: Infinity, highestWh: -Infinity, totalWh: 0n };

  constructor(private readonly inspection: Inspection) {}

  addRuns(runs: readonly ReadingRun[]): void {
    for (const { day, firstSlot, wh } of runs) {
      this.firstTick = Math.min(this.firstTick, day * SLOTS_PER_DAY + firstSlot);
      this.endTick = Math.max(this.endTick, day * SLOTS_PER_DAY + firstSlot + wh.length);
    }
  }

  /** A site's days come together, by date. */
  addDays(days: readonly SiteDay[], { count, first }: DayCollector['repeats']): void {
    const { sites, gaps, repeats } = this;
    for (const ofSite of inRuns(days, (day) => day.site)) {
      const [{ site }] = ofSite;
      sites.count += 1;
      if (comesBefore(site, sites.first[MOST_EXAMPLES - 1])) sites.first = leastOf([...sites.first, site], String);
      const found = this.addSite(site, ofSite);
      if (found.length > 0) gaps.first = leastOf([...gaps.first, ...found], (gap) => `${gap.site} ${gap.from}`);
    }
    repeats.count += count;
    repeats.first = [...repeats.first, ...first].sort((a, b) => a.line - b.line).slice(0, MOST_EXAMPLES);
  }

  get report(): FileReport {
    const { inspection, sites, gaps, repeats, firstTick, endTick } = this;
    const { count, lowestWh, highestWh, totalWh } = this.values;
    const placeholder = [lowestWh, highestWh]
      .filter(Number.isFinite)
      .map(formatWhAsKwh)
      .find((kwh) => /^(-999|9999)9*(\.9+)?$/.test(kwh));
    if (placeholder !== undefined) inspection.warn(phrase('reading-may-be-stand-in', { kwh: placeholder }));
    return {
      ...reportUnderstanding(inspection.understanding),
      ...precedenceOf(inspection),
      sites,
      from: sites.count === 0 ? null : formatSlotStart(0, firstTick),
      until: sites.count === 0 ? null : formatSlotStart(0, endTick),
      readings: count,
      lowestKwh: count === 0 ? null : formatWhAsKwh(lowestWh),
      highestKwh: count === 0 ? null : formatWhAsKwh(highestWh),
      totalKwh: formatScaled(totalWh, 3),
      gaps,
      duplicates: {
        count: repeats.count,
        first: repeats.first.map(toReportedRow),
      },
      otherRows: { count: inspection.otherRows.count, first: inspection.otherRows.first.map(toReportedRow) },
      badRows: inspection.badRows.map(toReportedRow),
      warnings: inspection.warnings.map(({ en }) => en),
      warningPhrases: inspection.warnings,
    };
  }

  /** Slot by slot from the file's first to its last, so that a repeated row cannot hide a missing one. */
  private addSite(site: string, days: readonly SiteDay[]): Gap[] {
    const { values } = this;
    const found: Gap[] = [];
    const mayGiveExamples = comesBefore(site, this.gaps.first[MOST_EXAMPLES - 1]?.site);
    let [nextTick, rises, lastWh, hasFallen, siteWh] = [this.firstTick, 0, MISSING, false, 0];
    const noteGap = (from: number, until: number): void => {
      const slots = until - from;
      this.gaps.count += 1;
      this.gaps.slots += slots;
      if (mayGiveExamples && found.length < MOST_EXAMPLES) {
        found.push({ site, from: formatSlotStart(0, from), until: formatSlotStart(0, until), slots });
      }
    };

    for (const { day, wh: readings } of days) {
      let [count, dayWh, lowestWh, highestWh] = [0, 0, values.lowestWh, values.highestWh];
      for (let slot = 0; slot < SLOTS_PER_DAY; slot += 1) {
        const wh = readings[slot] ?? MISSING;
        if (wh === MISSING) continue;
        const tick = day * SLOTS_PER_DAY + slot;
        if (tick > nextTick) noteGap(nextTick, tick);
        nextTick = tick + 1;
        if (!hasFallen && wh > lastWh && lastWh !== MISSING) rises += 1;
        hasFallen ||= wh < lastWh;
        lastWh = wh;
        count += 1;
        dayWh += wh;
        if (wh < lowestWh) lowestWh = wh;
        if (wh > highestWh) highestWh = wh;
      }
      values.count += count;
      values.lowestWh = lowestWh;
      values.highestWh = highestWh;
      siteWh += dayWh;
    }
    values.totalWh += BigInt(siteWh);
    if (this.endTick > nextTick) noteGap(nextTick, this.endTick);
    if (!hasFallen && rises >= SLOTS_PER_DAY / 2) this.inspection.warn(phrase('values-never-fall'));
    return found;
  }
}

function comesBefore(site: string, lastExample: string | undefined): boolean {
  return lastExample === undefined || site < lastExample;
}

/** The same examples in whatever order the sites come. */
function leastOf<Item>(items: Item[], keyOf: (item: Item) => string): Item[] {
  return items.sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1)).slice(0, MOST_EXAMPLES);
}
