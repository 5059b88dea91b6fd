// Runs the gateway and all services in this one process. They then share the loading of their libraries, which for most
// suites would take longer than their tests.
import { randomUUID } from 'node:crypto';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { type AppName, SERVICES, urlVariableOf } from '#contracts';
import { ROOT } from '#harness';
import { freePort, LOOPBACK } from '#local-servers';
import { type App, runApp } from '#service-kit';

/** An app reads its port as it is started. */
function load(app: AppName, port: string): string {
  process.env.PORT = port;
  runApp((createRequire(__filename)(join(ROOT, 'dist/apps', app, 'src/app.js')) as { app: App }).app);
  return `http://${LOOPBACK}:${port}`;
}

async function main({ PORT = '' }: NodeJS.ProcessEnv): Promise<void> {
  process.env.SETSUDEN_INTERNAL_TOKEN = randomUUID();
  process.env.SETSUDEN_PUBLIC_URL ??= `http://${LOOPBACK}:${PORT}`;
  for (const service of SERVICES) process.env[urlVariableOf(service)] = load(service, String(await freePort()));
  load('gateway', PORT);
}

void main(process.env);
