import { type ChildProcessByStdio, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { freePort, LOOPBACK } from '#local-servers';
import { Caller } from './caller';
import { step } from './output';

/** The retailer's systems and staff, each with a key of its own. */
export interface Retailer {
  /** The gateway's. */
  readonly url: string;
  readonly admin: Caller;
  /** Reports customers, contracts and readings, and passes on what members do in the portal. */
  readonly backend: Caller;
  readonly billing: Caller;
  readonly operator: Caller;
  /** A second operator, for what needs two people. */
  readonly manager: Caller;
  /** Starts a step at a time in Japan. All that falls due until then happens by itself. */
  readonly at: (japanTime: string, text: string) => Promise<void>;
  /** The services work in the background. A real backend need not wait for them, but a script must. */
  readonly catchUp: () => Promise<void>;
}

export interface Example {
  readonly programId: string;
  readonly startsAt: string;
  /** Starts what the platform is to talk to, and gives the settings for it. */
  prepare?(): Promise<Record<string, string>>;
  play(retailer: Retailer): Promise<void>;
}

const COMMAND = join(__dirname, '../../../bin/setsuden.js');
/** An example must never reach the database, broker, mail server or LINE channel of a real installation. */
const OWN_SETTINGS = /^(SETSUDEN_|KAFKA_|SMTP_|LINE_|OIDC_|OTEL_|DATABASE_URL$)/;

export async function playOnNewPlatform(example: Example): Promise<void> {
  const [folder, port, adminKey] = [await mkdtemp(join(tmpdir(), 'setsuden-')), await freePort(), randomUUID()];
  const launcher = spawn(process.execPath, [COMMAND, 'start', '--empty'], {
    stdio: ['ignore', 'pipe', 'inherit'],
    env: {
      ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !OWN_SETTINGS.test(name))),
      ...(await example.prepare?.()),
      // What it prints is read below, in English.
      LC_ALL: 'C.UTF-8',
      PORT: String(port),
      SETSUDEN_DATA_DIR: folder,
      SETSUDEN_ADMIN_KEY: adminKey,
      SETSUDEN_SIMULATED_TIME: instantOf(example.startsAt),
    },
  });
  const exit = once(launcher, 'exit');
  // The example then fails at its next request, and cleans up.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => launcher.kill());
  process.stdout.on('error', () => launcher.kill());

  try {
    await untilRunning(launcher);
    const retailer = await issueKeys(`http://${LOOPBACK}:${port}`, adminKey);
    await example.play(retailer);
  } finally {
    launcher.kill();
    await exit;
    await rm(folder, { recursive: true, force: true });
  }
}

function untilRunning(launcher: ChildProcessByStdio<null, Readable, null>): Promise<void> {
  return new Promise((resolve, reject) => {
    launcher.stdout.setEncoding('utf8').on('data', (text: string) => {
      if (text.includes('Setsuden is running')) resolve();
    });
    launcher.on('exit', () => reject(new Error('The platform did not start.')));
  });
}

async function issueKeys(url: string, adminKey: string): Promise<Retailer> {
  const unseen = new Caller('', url, adminKey);

  async function issue(name: string, role: string): Promise<Caller> {
    const { secret } = (await unseen.post('/v1/api-keys', { name, roles: [role] })) as { secret: string };
    return new Caller(name, url, secret);
  }

  async function catchUp(): Promise<void> {
    const { waitingFor, problems } = (await unseen.post('/v1/catch-up')) as { waitingFor: unknown; problems: string[] };
    if (problems.length > 0) throw new Error(problems.join('\n'));
    if (waitingFor !== null) await catchUp();
  }

  return {
    url,
    admin: new Caller('admin', url, adminKey),
    backend: await issue('backend', 'operator'),
    billing: await issue('billing', 'billing'),
    operator: await issue('operator', 'operator'),
    manager: await issue('manager', 'operator'),
    catchUp,
    async at(japanTime, text) {
      step(`[${japanTime}] ${text}`);
      await unseen.post('/v1/clock/advance', { to: instantOf(japanTime) });
    },
  };
}

function instantOf(japanTime: string): string {
  return `${japanTime.replace(' ', 'T')}:00+09:00`;
}
