import { mkdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { EVENTS, READINGS } from '#fixtures';
import { freePort, hasExited } from '#local-servers';
import { Command, describeWith, eventually, outputOf, Scratch } from '#testing';

describeWith(['postgres'], 'the packed package, installed outside the checkout', () => {
  let launcher, packed;
  afterAll(() => launcher?.child.kill() && launcher.outcome);
  const scratch = new Scratch();
  const PATH = process.env.PACKAGE_PATH ?? process.env.PATH;
  const start = (program, args, settings?) => new Command(program, args, { ...settings, PATH }, scratch.path('user'));
  const setsuden = (args, settings?) => start('node_modules/.bin/setsuden', args, settings);

  beforeAll(async () => {
    mkdirSync(scratch.path('user'));
    scratch.file('user/package.json', '{}');
    // Without building again, which would pull files from under the other suites.
    const pack = [
      'pack',
      '--json',
      '--ignore-scripts',
      '--foreground-scripts=false',
      `--pack-destination=${scratch.path('')}`,
    ];
    [packed] = JSON.parse(outputOf(await new Command('npm', pack).finish()));
    outputOf(
      await start('npm', [
        'install',
        '--no-audit',
        '--no-fund',
        '--prefer-offline',
        scratch.path(packed.filename),
      ]).finish(),
    );
  }, 600_000);

  it('holds its licence and its manual, and no source, test or tool', () => {
    const paths = packed.files.map(({ path }) => path);
    expect(paths).toEqual(expect.arrayContaining(['LICENSE', 'README.ja.md', 'docs/openapi.json']));
    expect(paths.filter((path) => /\.tsx?$|\.spec\.|\b(tests|testing|harness|tools|examples)\//.test(path))).toEqual(
      [],
    );
  });

  it('settles', async () => {
    const files = ['--readings', resolve(READINGS), '--events', resolve(EVENTS)];
    const report = outputOf(await setsuden(['settle', '--program', 'tokyo-gas-2024', ...files, '--json']).finish());

    expect(JSON.parse(report).rewards).toMatchObject([{ kwh: '5', amount: '165', tax: '16' }]);
    expect(outputOf(await setsuden(['--version']).finish())).toBe(`${packed.version}\n`);
  });

  it('starts the platform, with its demo, its console and its API reference', async () => {
    const PORT = String(await freePort());
    const get = (path, headers?) => fetch(`http://127.0.0.1:${PORT}${path}`, { headers });
    launcher = setsuden(['start'], { PORT });
    await eventually(
      () => expect(launcher.stdout.includes('Setsuden is running') || hasExited(launcher.child)).toBe(true),
      220_000,
    );
    expect(launcher.stdout + launcher.stderr).toContain('Setsuden is running');

    const assets = (await (await get('/')).text()).match(/\/assets\/[^"]+/g);
    expect(assets).toContainEqual(expect.stringMatching(/\.js$/));
    for (const path of [...assets, '/docs/swagger-ui-bundle.js', '/docs/asyncapi.json', '/health/ready']) {
      expect([path, (await get(path)).status]).toEqual([path, 200]);
    }
    const authorization = `Bearer ${readFileSync(scratch.path('user/.setsuden/admin-key'), 'utf8').trim()}`;
    expect((await (await get('/v1/settlement-events', { authorization })).json()).items).not.toEqual([]);
    expect((await (await get('/v1/clock', { authorization })).json()).isSimulated).toBe(false);

    launcher.child.kill('SIGINT');
    expect((await launcher.outcome).exitCode).toBe(0);
  });
});
