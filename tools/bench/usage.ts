import { readFileSync } from 'node:fs';
import { descendantsOf, type RunningProcess } from '#harness';

// From Linux's /proc, for the processes that the benchmark has started.

const TICKS_PER_SECOND = 100;

function nameOf({ command }: RunningProcess): string {
  return / serve ([\w-]+)$|(postgres)|(kafka)/.exec(command)?.slice(1).join('') ?? 'others';
}

function read(pid: number, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    // It has ended meanwhile.
    return '';
  }
}

/** The seconds of processor time that each has used, together with its children that have ended. */
export function sampleCpu(): Map<string, number> {
  const { user, system } = process.cpuUsage();
  const seconds = new Map([['the benchmark', (user + system) / 1e6]]);
  for (const each of descendantsOf(process.pid)) {
    const ticks = read(each.pid, 'stat').replace(/.*\) /, '').split(' ').slice(11, 15);
    const used = ticks.reduce((total, count) => total + Number(count), 0) / TICKS_PER_SECOND;
    seconds.set(nameOf(each), (seconds.get(nameOf(each)) ?? 0) + used);
  }
  return seconds;
}

export interface Peak {
  readonly app: string;
  readonly megabytes: number;
}

/** The most resident memory that each app has ever had, highest first. */
export function peakMemory(): Peak[] {
  return descendantsOf(process.pid)
    .filter(({ command }) => command.includes(' serve '))
    .map((each) => ({
      app: nameOf(each),
      megabytes: Number(/VmHWM:\s*(\d+)/.exec(read(each.pid, 'status'))?.[1]) / 1024,
    }))
    .sort((a, b) => b.megabytes - a.megabytes);
}
