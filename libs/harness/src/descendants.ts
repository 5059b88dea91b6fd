import { execFileSync } from 'node:child_process';
import { isRunning } from '#local-servers';

export interface RunningProcess {
  readonly pid: number;
  readonly parent: number;
  readonly command: string;
}

export function descendantsOf(ancestor: number): RunningProcess[] {
  const listing = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,args='], { encoding: 'utf8' });
  const processes = [...listing.matchAll(/(\d+) +(\d+) (.*)/g)].map(([, pid, parent, command = '']) => ({
    pid: Number(pid),
    parent: Number(parent),
    command,
  }));
  const under = (pid: number): RunningProcess[] =>
    processes.filter(({ parent }) => parent === pid).flatMap((each) => [each, ...under(each.pid)]);
  return under(ancestor);
}

/** SIGKILL, for a process of ours and all that it has started. */
export function killWithDescendants(ancestor: number): void {
  for (const pid of [ancestor, ...descendantsOf(ancestor).map((each) => each.pid)]) {
    try {
      process.kill(pid, 'SIGKILL');
    } catch (error) {
      if (isRunning(pid)) throw error;
    }
  }
}
