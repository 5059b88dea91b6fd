import { fork } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { runSql } from '#harness';
import { describeWith } from '../needs';
import { Scratch } from '../scratch';
import { addressOf, lookUp } from './registry';

describeWith(['postgres'], 'the keeper of the test servers', () => {
  const scratch = new Scratch();
  let keeper, folder, ended;

  /** One of its own, in place of the one that serves this run. */
  function startKeeper(name, settings) {
    folder = scratch.path(name);
    mkdirSync(folder);
    jest.replaceProperty(process, 'env', { ...process.env, TEST_SERVERS_FOLDER: folder });
    keeper = fork('dist/libs/testing/src/servers/keeper.js', { env: { ...process.env, ...settings }, execArgv: [] });
    ended = once(keeper, 'exit');
  }

  function stopKeeper() {
    if (keeper.connected) keeper.disconnect();
    return ended;
  }

  afterEach(async () => {
    jest.restoreAllMocks();
    await stopKeeper();
  });

  it('starts only what is asked for, and leaves nothing behind', async () => {
    startKeeper('asked', { DATABASE_URL: '' });
    const url = addressOf('postgres');

    expect(await runSql(url, 'SELECT 1 AS one')).toEqual([{ one: 1 }]);
    expect(readdirSync(folder).filter((name) => !name.startsWith('postgres'))).toEqual([]);

    await stopKeeper();
    await expect(runSql(url, 'SELECT 1')).rejects.toThrow('ECONNREFUSED');
    expect(existsSync(folder)).toBe(false);
  });

  it('lets suites skip for a program that is not installed', () => {
    startKeeper('missing', { PATH: scratch.path('no-programs') });
    expect(lookUp('kafka-tools')).toEqual({ whyMissing: 'kafka-tools is not available: java is not installed' });
  });

  it('fails suites for anything else', () => {
    startKeeper('failing', { DATABASE_URL: Object.assign(new URL(addressOf('postgres')), { pathname: 'none' }).href });
    expect(() => lookUp('migrated-database')).toThrow('migrated-database is not available');
  });
});
