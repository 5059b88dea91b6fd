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
import type { Terminal } from '../output/terminal';
import { count } from '../output/text';
import { waitForServices } from '../platform/catch-up';
import type { History, HistoryOptions } from './history';
import { toImportedMember } from './members-file';
import { phrase } from './phrases';
import { inOrderOfShards } from './roster';
import { sendRows } from './send-rows';
import { describeClose, describeTally, totalOf } from './tallies';
import { warnOfDifferingReadings } from './warnings';

/** The requests of an import. Sent again, each changes nothing. */
export class ImportSteps {
  private readonly programId: string;

  constructor(
    private readonly terminal: Terminal,
    private readonly api: ApiClient,
    private readonly history: History,
    private readonly options: HistoryOptions,
  ) {
    this.programId = history.program.id;
  }

  sendMembers(query?: { dryRun: 'true' }): Promise<Registration[]> {
    const { terminal, api, programId } = this;
    return sendRows(terminal, this.options.members ?? '', this.history.members, (rows) =>
      api.call(importMembers, { programId, ...query, body: { members: rows.map(toImportedMember) } }),
    );
  }

  sendEvents(query?: { dryRun: 'true' }): Promise<ChangeCounts[]> {
    const { terminal, api, programId } = this;
    return sendRows(terminal, this.options.events, this.history.events, (rows) =>
      api.call(importEvents, { programId, ...query, body: { events: rows.map(toEventInput) } }),
    );
  }

  async sendStandIns(): Promise<ChangeCounts[]> {
    const { terminal, api, programId, history } = this;
    const days = history.events.map(({ day }) => day);
    const counts: ChangeCounts[] = [];
    for (const supplyPoints of inChunks(inOrderOfShards(history.roster.sitesWithoutContract), MOST_ITEMS_PER_REQUEST)) {
      const body = { supplyPoints, startsOn: formatDay(Math.min(...days)), endsOn: formatDay(Math.max(...days) + 1) };
      counts.push(await api.call(importSites, { programId, body }));
      terminal.showProgress({ en: 'Sending sites', ja: '需要場所を送信中' }, () => count(totalOf(counts), 'site'));
    }
    return counts;
  }

  async applyReadings(uploadIds: readonly string[]): Promise<void> {
    const { terminal, api } = this;
    await api.call(acceptUploads, { body: { uploadIds: [...uploadIds] } });
    await waitForServices(terminal, api, { en: 'Storing readings', ja: '30分値を保存中' });

    const receipts = await Promise.all(uploadIds.map((uploadId) => api.call(getUpload, { uploadId })));
    const setAside = sum(receipts.map(({ setAsideReadings }) => setAsideReadings));
    if (setAside > 0) {
      throw new Failure(phrase('imported-readings-set-aside', { readings: count(setAside, 'reading') }));
    }
    const changed = sum(receipts.map((each) => each.addedReadings + each.replacedReadings));
    warnOfDifferingReadings(terminal, receipts);
    await terminal.print(describeTally('reading', sum(receipts.map(({ readings }) => readings)), changed));
  }

  async sendCalls(): Promise<ChangeCounts[]> {
    const { terminal, api, programId, history } = this;
    const counts: (ChangeCounts & { nonMembers: number })[] = [];
    for (const chunk of inChunks(history.roster.calls(), MOST_ITEMS_PER_REQUEST)) {
      const calls = chunk.map((call) => ({
        ...call,
        isAccepted: history.acceptances.has(call.eventId, call.supplyPoint),
      }));
      counts.push(await api.call(importCalls, { programId, body: { calls } }));
      terminal.showProgress({ en: 'Sending calls', ja: '要請を送信中' }, () => count(totalOf(counts), 'call'));
    }
    const nonMembers = sum(counts.map((each) => each.nonMembers));
    if (nonMembers > 0) terminal.warn(phrase('calls-to-non-members', { calls: count(nonMembers, 'call') }));
    return counts;
  }

  async close(): Promise<void> {
    const { terminal, api, programId } = this;
    const { program, events } = this.history;
    const allPeriods = new Set(events.map(({ day }) => periodOf(program.reward, day)));
    for (const periods of inChunks(allPeriods, MOST_PERIODS_PER_CLOSE)) {
      let close = await api.call(closeImportedPeriods, { programId, body: { periods } });
      while (close.status !== 'closed') {
        await waitForServices(terminal, api, { en: 'Closing', ja: '締めを実行中' });
        close = await api.call(getClose, { programId, closeId: close.id });
        if (close.deadLetterIds.length > 0) {
          throw new Failure(phrase('imported-close-held', { ids: close.deadLetterIds }));
        }
      }
      if (close.setAside.sites > 0) {
        throw new Failure(phrase('imported-rewards-set-aside', { ids: close.setAside.deadLetterIds }));
      }
      await terminal.print(describeClose(periods.length, close, program.reward.unit));
    }
  }
}
