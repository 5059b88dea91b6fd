import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';

const STOP_PATIENCE_MS = 20_000;
const MOST_TAIL_BYTES = 2000;

export function hasExited(child: ChildProcess): boolean {
  return child.pid === undefined || child.exitCode !== null || child.signalCode !== null;
}

/** Asks a child to stop, and kills it if it will not. */
export async function stopChild(child: ChildProcess, signal: NodeJS.Signals = 'SIGTERM'): Promise<void> {
  if (hasExited(child)) return;
  const timer = setTimeout(() => child.kill('SIGKILL'), STOP_PATIENCE_MS);
  child.kill(signal);
  await once(child, 'exit');
  clearTimeout(timer);
}

/** A process that has ended but that nobody has reaped, as happens in a container without an init. */
export function isZombie(pid: number): boolean {
  try {
    return /\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

export function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return !isZombie(pid);
  } catch {
    return false;
  }
}

/** A log that one run of a process appends to. */
export class ProcessLog {
  readonly descriptor: number;
  private readonly start: number;

  constructor(path: string) {
    this.descriptor = openSync(path, 'a+', 0o600);
    this.start = fstatSync(this.descriptor).size;
  }

  /** Returns the end of what this run wrote. */
  close(): string {
    const end = fstatSync(this.descriptor).size;
    const tail = Buffer.alloc(Math.min(Math.max(end - this.start, 0), MOST_TAIL_BYTES));
    readSync(this.descriptor, tail, 0, tail.length, end - tail.length);
    closeSync(this.descriptor);
    return tail.toString().trim();
  }
}
