import { type ChildProcess, fork } from 'node:child_process';
import { join } from 'node:path';
import type { AppName } from '#contracts';
import type { Phrase } from '#i18n';
import { ProcessLog, stopChild } from '#local-servers';
import type { StartReport } from '#service-kit';
import type { Terminal } from '../output/terminal';
import { phrase } from './phrases';

const RESTART_MS = 1000;

/** The gateway or a service, as a process of its own. It ends by itself if this one is killed. */
export class AppProcess {
  /** Set once it has worked. Until then an exit is a failure to start, which another try would only repeat. */
  isRestarted = false;
  /** Why it ended, while it is not restarted. */
  failure: Phrase | undefined;
  /** Of a long migration, until it has started. */
  progress: Phrase | undefined;
  private child: ChildProcess;
  private restart: NodeJS.Timeout | undefined;
  private isStopping = false;

  constructor(
    private readonly terminal: Terminal,
    private readonly name: AppName,
    private readonly environment: NodeJS.ProcessEnv,
    private readonly logPath: string,
  ) {
    this.child = this.launch();
  }

  stop(): Promise<void> {
    this.isStopping = true;
    clearTimeout(this.restart);
    return stopChild(this.child);
  }

  private launch(): ChildProcess {
    const log = new ProcessLog(this.logPath);
    const child = fork(join(__dirname, '../main.js'), ['serve', this.name], {
      env: { ...this.terminal.surroundings.env, ...this.environment },
      // Room for a batch to die young. Node 20 gives half of that, and Node 24 more than a service can spare.
      execArgv: [...process.execArgv, '--max-semi-space-size=32'],
      stdio: ['ignore', log.descriptor, log.descriptor, 'ipc'],
    });
    child.on('message', ({ progress }: StartReport) => (this.progress = progress));
    return child.once('exit', (code, signal) => {
      const output = log.close();
      if (this.isStopping) return;
      const { name: app, logPath } = this;
      if (!this.isRestarted) {
        this.failure =
          output === ''
            ? phrase('app-ended-at-start', { app, how: signal ?? String(code) })
            : phrase('app-failed-at-start', { app, log: causeIn(output) });
        return;
      }
      // The pause also lets a Ctrl-C that reached the child first reach us.
      this.restart = setTimeout(() => {
        const how = signal ?? { en: `exit code ${code}`, ja: `終了コード ${code}` };
        this.terminal.warn(phrase('app-restarted', { app, how, logPath }));
        this.child = this.launch();
      }, RESTART_MS);
    });
  }
}

/** An app's last word is a line of its JSON log, unless Node itself gave up. */
function causeIn(output: string): string {
  try {
    return (JSON.parse(output.slice(output.lastIndexOf('\n') + 1)) as { msg: string }).msg;
  } catch {
    return output;
  }
}
