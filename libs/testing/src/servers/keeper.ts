// A process beside Jest. It starts a server when the first suite asks for it, and stops them all when Jest ends,
// however that ends. Suites share the servers, and each makes its own database and topics.
import { rmSync } from 'node:fs';
import { answer, Missing, requestedServers, type RunningServer, serversFolder, type SharedName } from './registry';

const POLL_MS = 50;

const started = new Map<SharedName, Promise<RunningServer>>();
/** The newest first, since it may rest on an older one. */
const stops: (() => Promise<unknown>)[] = [];

async function start(name: SharedName): Promise<RunningServer> {
  // Loaded late, so that a run that needs no server pays nothing.
  const { STARTERS } = await import('./starters.js');
  return STARTERS[name](serversFolder(), need);
}

function need(name: SharedName): Promise<RunningServer> {
  let server = started.get(name);
  if (server === undefined) {
    server = start(name);
    started.set(name, server);
    server.then(
      ({ address, stop }) => {
        if (stop !== undefined) stops.unshift(stop);
        answer(name, { address });
      },
      (error: unknown) => {
        const cause = `${name} is not available: ${(error as Error).message}`;
        answer(name, error instanceof Missing ? { whyMissing: cause } : { failure: cause });
      },
    );
  }
  return server;
}

const polling = setInterval(() => requestedServers().forEach((name) => void need(name)), POLL_MS);

async function stopAll(): Promise<void> {
  clearInterval(polling);
  await Promise.allSettled(started.values());
  for (const stop of stops) await stop().catch(console.error);
  process.exit();
}

process.once('disconnect', () => void stopAll());
if (!process.connected) void stopAll();
// Ctrl-C reaches Jest as well, whose end is the signal to stop.
process.on('SIGINT', () => undefined);
process.once('exit', () => rmSync(serversFolder(), { recursive: true, force: true }));
