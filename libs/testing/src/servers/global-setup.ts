// Jest loads this file without our module names, so it imports no library of ours.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const KEEPER = 'dist/libs/testing/src/servers/keeper.js';

export const run = globalThis as { stopTestServers?: () => Promise<unknown> };

export default function setUp(): void {
  // The command follows the locale, and the tests expect English.
  for (const name of ['LANGUAGE', 'LC_ALL', 'LC_MESSAGES']) Reflect.deleteProperty(process.env, name);
  process.env.LANG = 'C.UTF-8';
  startKeeper();
}

/** The keeper starts each server when the first suite asks for it. */
function startKeeper(): void {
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
