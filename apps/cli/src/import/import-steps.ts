import type { ApiClient } from '#api-client';
import {
  acceptUploads,
  type ChangeCounts,
  closeImportedPeriods,
  getClose,
  getUpload,
  importCalls,
  importEvents,
  importMembers,
  importSites,
  MOST_ITEMS_PER_REQUEST,
  MOST_PERIODS_PER_CLOSE,
  type Registration,
} from '#contracts';
import { formatDay, inChunks, periodOf, sum } from '#domain';
import { toEventInput } from '#reporting';
import { Failure } from '#runtime';
import { print, showProgress, warn } from '../output/terminal';
import { count, formatMoney } from '../output/text';
import { waitForServices } from '../platform/catch-up';
import type { History, HistoryOptions } from './history';
import { toImportedMember } from './members-file';
import { sendRows } from './send-rows';
import { warnOfDifferingReadings } from './warnings';

/** The requests of an import. Sent again, each changes nothing. */
export class ImportSteps {
  private readonly programId: string;

  constructor(
    private readonly api: ApiClient,
    private readonly history: History,
    private readonly options: HistoryOptions,
  ) {
    this.programId = history.program.id;
  }

  sendMembers(query?: { dryRun: 'true' }): Promise<Registration[]> {
    const { api, programId } = this;
    return sendRows(this.options.members ?? '', this.history.members, (rows) =>
      api.call(importMembers, { programId, ...query, body: { members: rows.map(toImportedMember) } }),
    );
  }

  sendEvents(query?: { dryRun: 'true' }): Promise<ChangeCounts[]> {
    const { api, programId } = this;
    return sendRows(this.options.events, this.history.events, (rows) =>
      api.call(importEvents, { programId, ...query, body: { events: rows.map(toEventInput) } }),
    );
  }

  async sendStandIns(): Promise<ChangeCounts[]> {
    const { api, programId, history } = this;
    const days = history.events.map(({ day }) => day);
    const counts: ChangeCounts[] = [];
    for (const supplyPoints of inChunks(history.roster.sitesWithoutContract, MOST_ITEMS_PER_REQUEST)) {
      const body = { supplyPoints, startsOn: formatDay(Math.min(...days)), endsOn: formatDay(Math.max(...days) + 1) };
      counts.push(await api.call(importSites, { programId, body }));
      showProgress('Sending sites', () => count(totalOf(counts), 'site'));
    }
    return counts;
  }

  async applyReadings(uploadIds: readonly string[]): Promise<void> {
    const { api } = this;
    await api.call(acceptUploads, { body: { uploadIds: [...uploadIds] } });
    await waitForServices(api, 'Storing readings');

    const receipts = await Promise.all(uploadIds.map((uploadId) => api.call(getUpload, { uploadId })));
    const changed = sum(receipts.map((each) => each.addedReadings + each.replacedReadings));
    warnOfDifferingReadings(receipts);
    await printTally('reading', sum(receipts.map(({ readings }) => readings)), changed);
  }

  async sendCalls(): Promise<ChangeCounts[]> {
    const { api, programId, history } = this;
    const counts: (ChangeCounts & { nonMembers: number })[] = [];
    for (const chunk of inChunks(history.roster.calls(), MOST_ITEMS_PER_REQUEST)) {
      const calls = chunk.map((call) => ({
        ...call,
        isAccepted: history.acceptances.has(call.eventId, call.supplyPoint),
      }));
      counts.push(await api.call(importCalls, { programId, body: { calls } }));
      showProgress('Sending calls', () => count(totalOf(counts), 'call'));
    }
    const nonMembers = sum(counts.map((each) => each.nonMembers));
    if (nonMembers > 0) warn(`${count(nonMembers, 'call')} went to no member of that day, and will count all the same`);
    return counts;
  }

  async close(): Promise<void> {
    const { api, programId } = this;
    const { program, events } = this.history;
    const allPeriods = new Set(events.map(({ day }) => periodOf(program.reward, day)));
    for (const periods of inChunks(allPeriods, MOST_PERIODS_PER_CLOSE)) {
      let close = await api.call(closeImportedPeriods, { programId, body: { periods } });
      while (close.status !== 'closed') {
        await waitForServices(api, 'Closing');
        close = await api.call(getClose, { programId, closeId: close.id });
        if (close.deadLetterIds.length > 0) {
          const letters = `dead letters ${close.deadLetterIds.join(', ')}`;
          throw new Failure(`the close is held by ${letters}; it goes on once they are replayed or discarded`);
        }
      }
      const [amount, tax] = [close.amount, close.tax].map((figure) => formatMoney(figure, program.reward.unit));
      await print(
        `${count(periods.length, 'period')} closed; the close posted ${count(close.credits, 'credit')}: ${amount}, and ${tax} of tax\n`,
      );
    }
  }
}

function totalOf(counts: readonly ChangeCounts[]): number {
  return sum(counts.map(({ created, changed, unchanged }) => created + changed + unchanged));
}

export function printCounts(noun: string, counts: readonly ChangeCounts[]): Promise<void> {
  const touched = sum(counts.map(({ created, changed }) => created + changed));
  return printTally(noun, totalOf(counts), touched);
}

function printTally(noun: string, total: number, touched: number): Promise<void> {
  return print(`${count(total, noun)}, ${touched.toLocaleString('en-US')} of them new or changed\n`);
}
