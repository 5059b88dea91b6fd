import { runAcceptances } from './acceptances';
import { assertAgree } from './agreement';
import { runCalculator } from './calculator';
import { runChannels } from './channels';
import { runConsoleLists } from './console-lists';
import type { Figures } from './figures';
import { runImport } from './importing';
import { runLiveDays } from './live-days';
import { type MonthRun, runMonth } from './month';
import { runOneEvent } from './one-event';
import { type Answers, type PeerRun, runLivePeer, runPeer } from './peer';
import { Platform, type Transport } from './platform';
import { runCorrections, runPagesUnderLoad } from './responsiveness';
import { runSeason } from './season';
import type { Servers } from './servers';
import { type Peak, peakMemory } from './usage';
import { type Workload, writeWorkload } from './workload';

/** In the order in which they run. Later ones give ratios to the earlier ones that were chosen. */
export const PARTS = [
  'peer',
  'month',
  'responsiveness',
  'console',
  'scaling',
  'live',
  'import',
  'acceptances',
  'mail',
  'value',
  'event',
] as const;
export type Part = (typeof PARTS)[number];

const ON_THE_MONTH: readonly Part[] = ['month', 'responsiveness', 'console', 'scaling'];

const IMPORTED_SHARE = 0.3;

export interface Plan {
  readonly sites: number;
  readonly parts: readonly Part[];
  readonly transports: readonly Transport[];
}

/** Runs the chosen parts, and notes each figure with its target. */
export class Benchmark {
  constructor(
    private readonly servers: Servers,
    private readonly plan: Plan,
    private readonly figures: Figures,
  ) {}

  async run(): Promise<void> {
    const { servers, figures } = this;
    const { sites, transports } = this.plan;
    if (this.wants('peer', ...ON_THE_MONTH)) await this.runMonths();
    if (this.wants('live')) await this.runLive();
    if (this.wants('import')) await this.runImports();
    for (const transport of this.wants('acceptances') ? transports : []) {
      const { p50, p99 } = await runAcceptances(servers, transport, sites);
      figures.add(`${transport}: an acceptance, median`, p50, 'ms');
      figures.add(`${transport}: an acceptance, p99`, p99, 'ms', ['at most', 200]);
    }
    for (const transport of this.wants('mail') ? transports : []) {
      const { mailAlone, email, line, webhook } = await runChannels(servers, transport, sites);
      figures.add(`${transport}: calls by mail`, sites / mailAlone, 'a second', ['at least', 1000]);
      figures.add(`${transport}: the same beside LINE and a webhook`, sites / email, 'a second', ['at least', 1000]);
      figures.add(`${transport}: that call, by LINE`, line, 's');
      figures.add(`${transport}: that call, by webhook`, webhook, 's');
    }
    for (const transport of this.wants('value') ? transports : []) {
      figures.add(`${transport}: a season's value`, await runSeason(servers, transport, sites), 's', ['at most', 2]);
    }
    for (const transport of this.wants('event') ? transports : []) {
      const { seconds, peaks } = await runOneEvent(servers, transport, sites * 10);
      figures.add(`${transport}: one event at ten times the sites`, seconds, 's', ['at most', 40]);
      this.notePeak(`${transport}, that event`, peaks);
    }
  }

  private wants(...parts: Part[]): boolean {
    return parts.some((part) => this.plan.parts.includes(part));
  }

  private async runMonths(): Promise<void> {
    const { servers, figures } = this;
    const workload = await writeWorkload(servers.folder, this.plan.sites);
    const { seconds, answers } = await runCalculator(workload);
    const peer = this.wants('peer') ? await this.runPeer(workload, answers) : undefined;
    figures.add('setsuden settle', workload.readings / seconds / 1e6, 'M readings a second', ['at least', 5]);

    for (const transport of this.wants(...ON_THE_MONTH) ? this.plan.transports : []) {
      const month = await Platform.use(servers, transport, {}, async (platform) => {
        figures.add(`${transport}: enrolling`, await platform.enroll(workload.sites), 's', ['at most', 17]);
        const run = await runMonth(servers, platform, workload, answers);
        this.noteMonth(transport, workload, run, peer);
        if (this.wants('responsiveness')) await this.runResponsiveness(transport, platform);
        if (this.wants('console')) await this.runConsole(transport, platform);
        this.notePeak(transport, peakMemory());
        return run;
      });
      if (this.wants('scaling')) await this.runTenth(transport, month);
    }
  }

  private async runPeer({ sites, readings }: Workload, answers: Answers): Promise<PeerRun> {
    const { figures } = this;
    const peer = await runPeer(this.servers, sites);
    assertAgree("The peer's results and those of settle", peer.answers.results, answers.results);
    assertAgree("The peer's rewards and those of settle", peer.answers.rewards, answers.rewards);
    figures.add('peer: load', readings / peer.loadSeconds / 1e6, 'M readings a second');
    figures.add('peer: the whole job', peer.jobSeconds, 's');
    figures.add('peer: disk', peer.bytes / readings, 'bytes a reading');
    return peer;
  }

  private noteMonth(transport: Transport, { readings }: Workload, run: MonthRun, peer: PeerRun | undefined): void {
    const { figures } = this;
    figures.add(`${transport}: calling four events`, run.callSeconds, 's', ['at most', 17.5]);
    figures.add(`${transport}: load`, readings / run.loadSeconds / 1e6, 'M readings a second');
    if (peer) {
      figures.add(`${transport}: load, to the peer's`, peer.loadSeconds / run.loadSeconds, '×', ['at least', 7]);
    }
    figures.add(`${transport}: the close`, run.closeSeconds, 's', ['at most', 15]);
    figures.add(`${transport}: a bill's quote during a close, p99`, run.quoteMs, 'ms', ['at most', 500]);
    figures.add(`${transport}: the whole job`, run.jobSeconds, 's');
    if (peer) {
      figures.add(`${transport}: its speed, to the peer's`, peer.jobSeconds / run.jobSeconds, '×', ['at least', 6]);
    }
    figures.add(`${transport}: disk in PostgreSQL`, run.bytes / readings, 'bytes a reading', ['at most', 10]);
    if (transport === 'kafka') figures.add("kafka: the broker's log", run.logBytes / readings, 'bytes a reading');
  }

  private async runResponsiveness(transport: Transport, platform: Platform): Promise<void> {
    const { figures, plan, servers } = this;
    const { seconds, measurements } = await runCorrections(platform);
    figures.add(`${transport}: a correction shows in`, seconds, 's', ['at most', 2]);
    figures.add(`${transport}: and makes`, measurements, 'measurement(s)', ['at most', 1]);
    const { p50, p99 } = await runPagesUnderLoad(platform, servers.folder, plan.sites);
    figures.add(`${transport}: a member's page under load, median`, p50, 'ms');
    figures.add(`${transport}: a member's page under load, p99`, p99, 'ms', ['at most', 200]);
  }

  private async runConsole(transport: Transport, platform: Platform): Promise<void> {
    const { figures, plan } = this;
    const { listMs, countMs, previewSeconds } = await runConsoleLists(platform, plan.sites);
    figures.add(`${transport}: the console's slowest list`, listMs, 'ms');
    figures.add(`${transport}: its slowest count of an event's sites`, countMs, 'ms');
    figures.add(`${transport}: a close's preview`, previewSeconds, 's', ['at most', 3]);
  }

  private async runLive(): Promise<void> {
    const { figures, plan, servers } = this;
    const peer = this.wants('peer') ? await runLivePeer(servers, plan.sites) : undefined;
    if (peer) {
      figures.add('peer: a bare COPY of a half hour', peer.bareCopySeconds, 's');
      figures.add('peer: a half hour among its readings', peer.halfHourSeconds, 's');
      figures.add("peer: an event's last half hour, and its results", peer.eventSeconds, 's');
    }
    for (const transport of plan.transports) {
      const run = await runLiveDays(servers, transport, plan.sites);
      if (peer) assertAgree("The live day's results and the peer's", run.results, peer.results);
      figures.add(`${transport}: a half hour before an event`, run.beforeSeconds, 's', ['at most', 1.5]);
      figures.add(`${transport}: a half hour after it`, run.afterSeconds, 's', ['at most', 1.5]);
      if (peer) {
        const ratio = Math.max(run.beforeSeconds, run.afterSeconds) / peer.bareCopySeconds;
        figures.add(`${transport}: the slower, to a bare COPY`, ratio, '×', ['at most', 5]);
      }
      figures.add(`${transport}: the event's last half hour, and its results`, run.eventSeconds, 's');
      figures.add(`${transport}: the day's last, which folds it`, run.foldSeconds, 's');
      figures.add(`${transport}: WAL of a live day, to a daily file's`, run.liveWal / run.dailyWal, '×', [
        'at most',
        5,
      ]);
      figures.add(`${transport}: a live day's readings on disk`, run.bytesPerReading, 'bytes a reading');
    }
  }

  private async runImports(): Promise<void> {
    const { figures, plan, servers } = this;
    const workload = await writeWorkload(servers.folder, Math.ceil(plan.sites * IMPORTED_SHARE));
    const { loadSeconds, answers } = await runPeer(servers, workload.sites);
    for (const transport of plan.transports) {
      const seconds = await runImport(servers, transport, workload, answers);
      figures.add(`${transport}: import --close of ${workload.sites} sites`, seconds, 's');
      figures.add(`${transport}: its speed, to the peer's load`, loadSeconds / seconds, '×', ['at least', 3]);
    }
  }

  private async runTenth(transport: Transport, whole: MonthRun): Promise<void> {
    const { servers } = this;
    const workload = await writeWorkload(servers.folder, Math.ceil(this.plan.sites / 10));
    const { answers } = await runCalculator(workload);
    const tenth = await Platform.use(servers, transport, {}, async (platform) => {
      await platform.enroll(workload.sites);
      return runMonth(servers, platform, workload, answers);
    });
    this.figures.add(`${transport}: the whole job, to that of a tenth`, whole.jobSeconds / tenth.jobSeconds, '×', [
      'at most',
      12,
    ]);
  }

  private notePeak(run: string, peaks: readonly Peak[]): void {
    console.error(`peak memory: ${peaks.map(({ app, megabytes }) => `${app} ${megabytes.toFixed(0)} MB`).join(', ')}`);
    for (const { app, megabytes } of peaks.slice(0, 1)) {
      this.figures.add(`${run}: most memory (${app})`, megabytes, 'MB', ['at most', 512]);
    }
  }
}
