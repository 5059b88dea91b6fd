import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { codeOf, Failure } from '#runtime';
import { installed } from './installations';
import { phrase } from './phrases';

/** Runs one of PostgreSQL's client programs on a database, from the server's own version if that is installed. */
export async function runClientProgram(
  program: 'pg_dump' | 'pg_restore',
  databaseUrl: string,
  serverVersion: number,
  args: readonly string[],
): Promise<string> {
  const folder = installed().find(({ majorVersion }) => majorVersion === serverVersion)?.binFolder;
  const path = folder !== undefined && existsSync(join(folder, program)) ? join(folder, program) : program;
  // Anyone on the machine can read a command line.
  const url = new URL(databaseUrl);
  const env = url.password === '' ? process.env : { ...process.env, PGPASSWORD: decodeURIComponent(url.password) };
  url.password = '';

  try {
    const options = { env, maxBuffer: Infinity };
    return (await promisify(execFile)(path, ['--no-password', `--dbname=${url.href}`, ...args], options)).stdout;
  } catch (error) {
    if (codeOf(error) === 'ENOENT') {
      throw new Failure(phrase('postgres-client-not-found', { program, version: serverVersion }));
    }
    const output = (error as { stderr: string }).stderr.trim();
    throw new Failure(
      output === ''
        ? phrase('postgres-client-failed', { program })
        : phrase('postgres-client-reported', { program, output }),
    );
  }
}
