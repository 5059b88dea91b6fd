import { Injectable } from '@nestjs/common';
import type { EventRecord } from '#contracts';
import type { Sql } from '#database';
import {
  type BaselineRules,
  type Day,
  daysReadFor,
  groupBy,
  monthlyRewardOf,
  monthOf,
  parseDay,
  parseEventTime,
  pastEventDaysOf,
  type Site,
  type SlotRange,
  slotsCovering,
  slotsReadFor,
  takesAcceptances,
  WHOLE_DAY,
} from '#domain';
import {
  type Address,
  blockOf,
  blocksOf,
  type BlockSpan,
  loadSites as loadSitesOfBlocks,
  ProgramCopies,
  readSlotsOfBlocks,
} from '#service-kit';
import { ExcludedDaysStore } from '../excluded-days/excluded-days.store';
import { InputsStore } from '../inputs/inputs.store';
import type { CalledSite } from './called-sites';

interface PastEvent {
  readonly key: number;
  readonly day: Day;
  readonly programId: string;
  readonly programVersion: number;
}

interface SiteOfBlock {
  readonly supplyPoint: string;
  readonly address: Address;
  readonly site: Site;
}

@Injectable()
export class SiteHistoriesStore {
  constructor(
    private readonly exclusions: ExcludedDaysStore,
    private readonly inputs: InputsStore,
    private readonly programs: ProgramCopies,
  ) {}

  /** Loads, in a few queries, what a batch of calls is measured from. Some may need no more than their event's own readings. */
  async loadSites<Call extends CalledSite>(
    sql: Sql,
    calls: readonly Call[],
    eventOf: (key: number) => EventRecord,
    looksBack: (call: Call) => boolean = (): boolean => true,
  ): Promise<(call: CalledSite) => Site> {
    const [ofEvents, ofMonths]: [BlockSpan[], BlockSpan[]] = [[], []];
    const slots: SlotRange[] = [];
    const rulesOf = new Map<number, BaselineRules>();
    for (const [eventKey, callsOfEvent] of groupBy(calls, (call) => call.eventKey)) {
      const record = eventOf(eventKey);
      const program = await this.programs.of(record);
      const byBlock = groupBy(callsOfEvent, ({ address }) => blockOf(address));
      if (record.monthlyReward !== undefined) {
        slots.push(WHOLE_DAY);
        for (const { firstDay, endDay } of daysReadFor(
          monthlyRewardOf(program, record.monthlyReward),
          monthOf(record.date),
        )) {
          for (const block of byBlock.keys()) ofMonths.push({ block, days: [firstDay, endDay - 1] });
        }
        continue;
      }
      const [event, firstDay] = [parseEventTime(record), parseDay(record.firstRelevantDate)];
      rulesOf.set(eventKey, program.baseline);
      slots.push(slotsReadFor(program.baseline, event));
      for (const [block, ofBlock] of byBlock) {
        // The adjustment's window may begin on the day before.
        ofEvents.push({ block, days: [ofBlock.some(looksBack) ? firstDay : event.day - 1, event.day] });
      }
    }
    const readingsAt = await readSlotsOfBlocks(sql, joinOverlapping([...ofEvents, ...ofMonths]), slotsCovering(slots));
    const pastEvents = await loadPastEvents(sql, joinOverlapping(ofEvents));
    const pastCalls = groupBy(
      await this.inputs.loadCalls(sql, blocksOf(calls.map(({ address }) => address)), [...pastEvents.keys()]),
      ({ address }) => address,
    );
    const unanswerable = new Set<PastEvent>();
    if ([...rulesOf.values()].some(({ pastEventDays }) => pastEventDays === 'accepted')) {
      for (const past of pastEvents.values()) {
        if (!takesAcceptances(await this.programs.of(past))) unanswerable.add(past);
      }
    }
    const excludedDaysOf = await this.exclusions.loadInForce(sql);

    return ({ supplyPoint, address, eventKey, contractId, supplyStartsOn, isExporting }) => {
      const [{ programId, isImported }, rules] = [eventOf(eventKey), rulesOf.get(eventKey)];
      const earlier: { day: Day; isAccepted: boolean }[] = [];
      for (const call of pastCalls.get(address) ?? []) {
        const past = pastEvents.get(call.eventKey);
        // The day of a call that was withdrawn is no event day for the site's next customer.
        if (past === undefined || call.isHeldBack || (call.isWithdrawn && call.contractId !== contractId)) continue;
        // An imported event is measured as the old system measured it: knowing of its own program alone.
        if (isImported && past.programId !== programId) continue;
        earlier.push({ day: past.day, isAccepted: call.isAccepted || unanswerable.has(past) });
      }
      return {
        readings: readingsAt(address),
        eventDays: rules === undefined ? new Set() : pastEventDaysOf(rules, earlier),
        excludedDays: excludedDaysOf(programId, supplyPoint),
        supplyStart: supplyStartsOn === null ? undefined : parseDay(supplyStartsOn),
        isFlaggedAsExporting: isExporting,
      };
    };
  }

  /** Every site of a block, as its last customer's, with the days of all its real events. */
  async loadBlock(sql: Sql, programId: string, span: BlockSpan, slots: SlotRange): Promise<SiteOfBlock[]> {
    const { block, days } = span;
    const readingsAt = await readSlotsOfBlocks(sql, [span], slots);
    const events = await loadPastEvents(sql, [{ block, days: [days[0], days[1] + 1] }]);
    const calls = groupBy(await this.inputs.loadCalls(sql, [block], [...events.keys()]), ({ address }) => address);
    const contracts = (await this.inputs.loadContracts(sql, [block])).sort((a, b) =>
      (a.startsOn ?? '').localeCompare(b.startsOn ?? ''),
    );
    const newest = new Map(contracts.map((contract) => [contract.address, contract]));
    const excludedDaysOf = await this.exclusions.loadInForce(sql);

    return (await loadSitesOfBlocks(sql, [block])).map(({ site: supplyPoint, address }) => {
      const { startsOn = null, isExporting } = newest.get(address) ?? {};
      const told = calls.get(address)?.filter(({ isHeldBack }) => !isHeldBack) ?? [];
      const site = {
        readings: readingsAt(address),
        eventDays: new Set(told.flatMap(({ eventKey }) => events.get(eventKey)?.day ?? [])),
        excludedDays: excludedDaysOf(programId, supplyPoint),
        supplyStart: startsOn === null ? undefined : parseDay(startsOn),
        isFlaggedAsExporting: isExporting,
      };
      return { supplyPoint, address, site };
    });
  }
}

/** Events may be years apart, and the days between them are not needed. */
function joinOverlapping(spans: readonly BlockSpan[]): BlockSpan[] {
  const joined: BlockSpan[] = [];
  for (const { block, days } of spans.toSorted((a, b) => a.block - b.block || a.days[0] - b.days[0])) {
    const last = joined.at(-1);
    if (last?.block !== block || last.days[1] < days[0]) joined.push({ block, days });
    else joined[joined.length - 1] = { block, days: [last.days[0], Math.max(last.days[1], days[1])] };
  }
  return joined;
}

/** A span's last day is an event's own, and lies before none that is measured. */
async function loadPastEvents(sql: Sql, spans: readonly BlockSpan[]): Promise<Map<number, PastEvent>> {
  const events = await sql.rows<PastEvent>(
    `SELECT key, date - date '1970-01-01' AS day, program_id, (record->>'programVersion')::int AS program_version
     FROM events WHERE NOT is_cancelled AND record->>'monthlyReward' IS NULL AND EXISTS (
       SELECT FROM unnest($1::int[], $2::int[]) AS span (first, last) WHERE date - date '1970-01-01' BETWEEN first AND last - 1)`,
    [spans.map(({ days }) => days[0]), spans.map(({ days }) => days[1])],
  );
  return new Map(events.map((event) => [event.key, event]));
}
