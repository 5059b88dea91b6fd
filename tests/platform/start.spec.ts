import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { ApiClient } from '#api-client';
import { getClock, listPrograms, listSettlementEvents, getSiteReadings, listCloses, uploadReadings } from '#contracts';
import { EVENTS, IS_THOROUGH, readingsOf, site } from '#fixtures';
import { freePort, isRunning } from '#local-servers';
import { shippedPrograms } from '#programs';
import {
  descendantsOf,
  describeWith,
  eventually,
  killWithDescendants,
  launch,
  outputOf,
  reportLines,
  restoreDemo,
  Scratch,
  startSetsuden,
} from '#testing';

describeWith(['postgres'], 'setsuden start', () => {
  let launcher, settings, firstFeed;
  async function stop() {
    launcher.child.kill('SIGINT');
    return launcher.outcome;
  }
  afterAll(stop);
  const scratch = new Scratch();

  beforeAll(async () => {
    settings = { PORT: String(await freePort()), SETSUDEN_DATA_DIR: scratch.path('data') };
  });
  const url = () => `http://127.0.0.1:${settings.PORT}`;
  const adminKey = (folder = 'data') => readFileSync(scratch.path(`${folder}/admin-key`), 'utf8').trim();
  const api = (folder?) => ApiClient.withKey(url(), adminKey(folder));
  const readiness = async () => (await fetch(`${url()}/health/ready`)).status;

  it('plays the demo on a PostgreSQL of its own, shows a new key, and goes on in real time', async () => {
    const printed = restoreDemo(settings.SETSUDEN_DATA_DIR);
    launcher = await launch([], settings);
    firstFeed = await api().call(listSettlementEvents, {});

    expect(printed).toContain('The sites, their readings and the prices are made up.');
    expect(printed).toMatch(/\d+ rewards for/);
    expect(printed).toContain('npm start -- --empty');
    expect(launcher.stdout).toContain(`${url()}/#sign-in=`);
    expect(printed).toContain(`SETSUDEN_API_KEY=${adminKey()}`);
    expect(await readiness()).toBe(200);
    expect((await api().call(getClock, {})).isSimulated).toBe(false);
  });

  it('refuses a second start on the same port, or on the same data', async () => {
    const samePort = await startSetsuden(['start'], settings).finish();
    const sameData = await startSetsuden(['start'], { ...settings, PORT: String(await freePort()) }).finish();

    expect(samePort).toMatchObject({ exitCode: 1, stderr: expect.stringContaining(`PORT: ${settings.PORT} on`) });
    expect(sameData).toMatchObject({ exitCode: 1, stderr: expect.stringContaining('is already running on') });
    expect(await readiness()).toBe(200);
  });

  it('is not ready while a service is down, and restarts it', async () => {
    process.kill(
      descendantsOf(launcher.child.pid).find(({ command }) => command.endsWith(' serve baseline')).pid,
      'SIGKILL',
    );
    await eventually(async () => expect(await readiness()).toBe(503));
    await eventually(async () => expect(await readiness()).toBe(200));
    expect(launcher.stderr).toContain('baseline ended (SIGKILL) and is restarted');
  });

  it('leaves no process behind after Ctrl-C', async () => {
    const started = descendantsOf(launcher.child.pid);
    expect(started.filter(({ command }) => command.includes(' serve '))).toHaveLength(7);

    expect((await stop()).exitCode).toBe(0);
    expect(started.filter(({ pid }) => isRunning(pid))).toEqual([]);
  });

  it('keeps its data and its key, and does not play the demo again', async () => {
    launcher = await launch([], settings);
    expect(launcher.stdout).not.toContain('Demo');
    expect(launcher.stdout).not.toContain(adminKey());
    expect(await api().call(listSettlementEvents, {})).toEqual(firstFeed);
  });

  it('takes over the PostgreSQL that a killed launcher left running, and tells a script so in any locale', async () => {
    const started = descendantsOf(launcher.child.pid);
    launcher.child.kill('SIGKILL');
    const stillRunning = () => started.filter(({ pid }) => isRunning(pid));
    await eventually(() => expect(stillRunning().filter(({ command }) => command.includes(' serve '))).toEqual([]));

    launcher = await launch([], { ...settings, LANG: 'ja_JP.UTF-8' });
    expect(launcher.stdout).toContain(`Setsuden is running at ${url()}.\n起動しました。`);
    expect(await api().call(listSettlementEvents, {})).toEqual(firstFeed);
    await stop();
    expect(stillRunning()).toEqual([]);
  });

  if (IS_THOROUGH) {
    it('finishes a demo that was cut off by the death of every process', async () => {
      const fresh = { ...settings, SETSUDEN_DATA_DIR: scratch.path('cut-off') };
      launcher = startSetsuden(['start'], fresh);
      await eventually(() => expect(launcher.stdout).toContain('Called 5 events'));
      killWithDescendants(launcher.child.pid);

      launcher = await launch([], fresh);
      const creditsOf = ({ items }) =>
        items.map(({ data }) => data).sort((a, b) => a.creditId.localeCompare(b.creditId));
      expect(creditsOf(await api('cut-off').call(listSettlementEvents, {}))).toEqual(creditsOf(firstFeed));
      await stop();
    });

    it('has no demo with --empty; keeps an acknowledged upload and finishes an import when every process dies midway', async () => {
      const own = { ...settings, SETSUDEN_DATA_DIR: scratch.path('killed') };
      const sites = Array.from({ length: 2000 }, (_, index) => site(index));
      const files = ['--program', 'tokyo-gas-2024', '--events', EVENTS, '--readings'];
      files.push(scratch.file('readings.csv', readingsOf(...sites)));
      const run = (...args) => startSetsuden(args, { SETSUDEN_URL: url(), SETSUDEN_API_KEY: adminKey('killed') });

      launcher = await launch(['--empty'], own);
      const programs = await api('killed').call(listPrograms, {});
      expect(programs.items.map(({ document }) => document.id)).toEqual(shippedPrograms.map(({ id }) => id).sort());
      const importing = run('import', ...files, '--close');
      await eventually(() => expect(importing.stdout).toContain('2,000 calls'));
      const readings = [{ supplyPoint: site(9999), start: '2024-07-01T00:00', kwh: '1.5' }];
      await api('killed').call(uploadReadings, { body: { readings } });
      killWithDescendants(launcher.child.pid);
      expect((await importing.finish()).exitCode).toBe(1);

      launcher = await launch(['--empty'], own);
      outputOf(await run('import', ...files, '--close').finish());
      const [reported, settled] = [run('report', ...files.slice(0, 2), '--json'), run('settle', ...files, '--json')];
      const stored = await api('killed').call(getSiteReadings, {
        supplyPoint: site(9999),
        from: '2024-07-01',
        to: '2024-07-01',
      });
      const books = await api('killed').call(listCloses, { programId: 'tokyo-gas-2024' });

      expect(reportLines(outputOf(await reported.finish()))).toEqual(reportLines(outputOf(await settled.finish())));
      expect(books.items.reduce((total, { credits }) => total + credits, 0)).toBe(2000);
      expect(stored.items[0].kwh[0]).toBe('1.5');
      await stop();
    });
  }

  it('names a bad setting, and stops', async () => {
    const outcome = await startSetsuden(['start'], { ...settings, SMTP_URL: 'mail.example.com' }).finish();
    expect(outcome).toMatchObject({ exitCode: 1, stderr: expect.stringContaining('SMTP_URL: expected smtp://') });
  });

  it.each(['', 'another'])('names a password file that holds "%s", and does not wait for ever', async (password) => {
    const folder = settings.SETSUDEN_DATA_DIR;
    writeFileSync(`${folder}/postgres/password`, password);
    const outcome = await startSetsuden(['start'], settings).finish();

    expect(outcome).toMatchObject({ exitCode: 1, stderr: expect.stringContaining('password is missing, or is not') });
    expect(existsSync(`${folder}/postgres/cluster/postmaster.pid`)).toBe(false);
  });
});
