// Jest loads this file without our module names, so it imports no library of ours.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const KEEPER = 'dist/libs/testing/src/servers/keeper.js';

export const run = globalThis as { stopTestServers?: () => Promise<unknown> };

/** Starts the keeper, which starts each server when the first suite asks for it. */
export default function startKeeper(): void {
  // Suites that need no server need no build either.
  if (!existsSync(KEEPER)) return;
  const folder = mkdtempSync(join(tmpdir(), 'setsuden-test-servers-'));
  process.env.TEST_SERVERS_FOLDER = folder;
  const keeper = fork(KEEPER, { execArgv: [] });

  const ended = once(keeper, 'exit');
  run.stopTestServers = () => {
    if (keeper.connected) keeper.disconnect();
    return ended;
  };
}
