import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { chmodSync, chownSync, closeSync, cpSync, mkdtempSync, openSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Failure } from '#runtime';
import type { Installation } from './installations';
import { phrase } from './phrases';

interface User {
  readonly uid: number;
  readonly gid: number;
}

/**
 * Runs PostgreSQL's programs on a folder. They refuse to run as root, so root runs them as another user. That user may
 * have no way to the folder, as under /root, and is handed it as an open descriptor instead.
 */
export class ServerAccount {
  /** The folder, as the programs must name it. */
  readonly folder: string;
  private readonly user = process.getuid?.() === 0 ? unprivilegedUser() : undefined;
  private readonly binFolder: string;

  constructor(
    { binFolder, isPackaged }: Installation,
    private readonly realFolder: string,
  ) {
    this.folder = this.user && process.platform === 'linux' ? '/proc/self/fd/3' : realFolder;
    this.binFolder = this.user && isPackaged ? copyWithinReach(binFolder) : binFolder;
    this.own(realFolder);
  }

  own(path: string): void {
    if (this.user) chownSync(path, this.user.uid, this.user.gid);
  }

  /** In a process group of its own, so that Ctrl-C stops the services first. */
  run(program: string, args: readonly string[], logDescriptor: number): ChildProcess {
    const folderDescriptor = openSync(this.realFolder, 'r');
    try {
      return spawn(join(this.binFolder, program), args, {
        ...this.user,
        cwd: '/',
        env: { LC_ALL: 'C', TZ: 'UTC' },
        stdio: ['ignore', logDescriptor, logDescriptor, folderDescriptor],
        detached: true,
      });
    } finally {
      closeSync(folderDescriptor);
    }
  }
}

function unprivilegedUser(): User {
  for (const name of ['postgres', 'nobody']) {
    try {
      const id = (flag: string): number =>
        Number(execFileSync('id', [flag, name], { encoding: 'utf8', stdio: 'pipe' }));
      return { uid: id('-u'), gid: id('-g') };
    } catch {
      continue;
    }
  }
  throw new Failure(phrase('postgres-needs-user'));
}

/** The checkout may be out of the user's reach too, and a program finds its own files by their real paths. */
function copyWithinReach(binFolder: string): string {
  const copy = mkdtempSync(join(tmpdir(), 'setsuden-postgres-'));
  process.once('exit', () => rmSync(copy, { recursive: true }));
  cpSync(dirname(binFolder), copy, { recursive: true, verbatimSymlinks: true });
  chmodSync(copy, 0o755);
  return join(copy, 'bin');
}
