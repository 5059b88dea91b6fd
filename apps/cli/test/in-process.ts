import { PassThrough, Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import type { Outcome } from '#testing';
import { run } from '../src/run';

/** Runs the command in the test's own process, which saves a start of Node. Its environment is empty unless given. */
export async function runWith({ input = '', env = {} }, ...args: string[]): Promise<Outcome> {
  const [stdout, stderr] = [new PassThrough(), new PassThrough()];
  const [out, err] = [text(stdout), text(stderr)];
  const exitCode = await run(args, { stdin: Readable.from([Buffer.from(input)]), stdout, stderr, env });
  stdout.end();
  stderr.end();
  return { exitCode, stdout: await out, stderr: await err };
}

export function setsuden(...args: string[]): Promise<Outcome> {
  return runWith({}, ...args);
}
