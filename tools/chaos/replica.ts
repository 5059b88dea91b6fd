import { type ChildProcess, fork } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { AppName } from '#contracts';
import { ROOT, RunFailure, withoutOurSettings } from '#harness';
import { hasExited, LOOPBACK, ProcessLog, stopChild } from '#local-servers';
import { waitUntil } from '#runtime';

const START_PATIENCE_MS = 120_000;

/** One process of an app. Nothing restarts it but the fault that killed it, so a crash of its own fails the run. */
export class Replica {
  private child: ChildProcess | undefined;

  constructor(
    readonly app: AppName,
    readonly port: number,
    private readonly environment: NodeJS.ProcessEnv,
    private readonly logPath: string,
  ) {}

  async start(): Promise<void> {
    const log = new ProcessLog(this.logPath);
    const child = (this.child = fork(join(ROOT, 'bin/setsuden.js'), ['serve', this.app], {
      env: { ...withoutOurSettings(), ...this.environment, PORT: String(this.port) },
      stdio: ['ignore', log.descriptor, log.descriptor, 'ipc'],
    }));
    log.close();
    await waitUntil(() => hasExited(child) || this.isLive(), AbortSignal.timeout(START_PATIENCE_MS));
    this.assertIsRunning();
  }

  assertIsRunning(): void {
    if (this.child && hasExited(this.child)) throw new RunFailure(`${this.app} ended by itself; see ${this.logPath}`);
  }

  async kill(): Promise<void> {
    this.assertIsRunning();
    const { child } = this;
    this.child = undefined;
    if (child !== undefined) await stopChild(child, 'SIGKILL');
  }

  /** It wakes with a batch in hand that another replica has been given meanwhile. */
  async freeze(ms: number): Promise<void> {
    this.child?.kill('SIGSTOP');
    await sleep(ms);
    this.child?.kill('SIGCONT');
  }

  private isLive(): Promise<boolean> {
    return fetch(`http://${LOOPBACK}:${this.port}/health/live`).then(
      ({ ok }) => ok,
      () => false,
    );
  }
}
