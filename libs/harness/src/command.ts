import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { ROOT } from './paths';

export interface Outcome {
  readonly exitCode: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

const OUR_VARIABLES = /^(SETSUDEN_|KAFKA_|SMTP_|LINE_|OIDC_|OTEL_|DATABASE_|PORT$|LC_|LANGUAGE$|NX_)/;

/** The environment without the developer's own Setsuden settings, and in a locale in which the command speaks English. */
export function withoutOurSettings(): NodeJS.ProcessEnv {
  const others = Object.entries(process.env).filter(([name]) => !OUR_VARIABLES.test(name));
  return { ...Object.fromEntries(others), LANG: 'C.UTF-8' };
}

/** A running program, with what it has written so far. */
export class Command {
  stdout = '';
  stderr = '';
  readonly child: ChildProcessWithoutNullStreams;
  readonly outcome: Promise<Outcome>;

  constructor(program: string, args: readonly string[], environment: NodeJS.ProcessEnv = {}, cwd?: string) {
    this.child = spawn(program, args, { cwd, env: { ...withoutOurSettings(), ...environment } });
    this.child.stdout.setEncoding('utf8').on('data', (text: string) => (this.stdout += text));
    this.child.stderr.setEncoding('utf8').on('data', (text: string) => (this.stderr += text));
    this.outcome = once(this.child, 'close').then(() => ({
      exitCode: this.child.exitCode,
      stdout: this.stdout,
      stderr: this.stderr,
    }));
  }

  finish(input: string | Buffer = ''): Promise<Outcome> {
    // A program that refuses its arguments leaves without reading.
    this.child.stdin.on('error', () => undefined).end(input);
    return this.outcome;
  }
}

export function startSetsuden(args: readonly string[], environment?: NodeJS.ProcessEnv): Command {
  return new Command(process.execPath, [join(ROOT, 'bin/setsuden.js'), ...args], environment);
}

export function setsuden(...args: string[]): Promise<Outcome> {
  return startSetsuden(args).finish();
}

/** What a command printed, if it succeeded. */
export function outputOf({ exitCode, stdout, stderr }: Outcome): string {
  if (exitCode !== 0) throw new Error(`The command ended with ${exitCode}:\n${stderr}`);
  return stdout;
}
