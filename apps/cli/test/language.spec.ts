import { readFileSync } from 'node:fs';
import { EVENTS, OWN_PROGRAM, OWN_PROGRAM_FILE, READINGS, readingsOf, site } from '#fixtures';
import { shippedPrograms } from '#programs';
import { outputOf, Scratch } from '#testing';
import { widthOf } from '../src/output/width';
import { englishIn } from './english';
import { runWith, setsuden } from './in-process';

const scratch = new Scratch();
const inJapanese = (...args) => setsuden('--language', 'ja', ...args);

const withEvents = [
  ...shippedPrograms.filter(({ kind }) => kind === 'demand-response').map(({ id }) => id),
  OWN_PROGRAM_FILE,
];
const settle = (program, readings = READINGS, events = EVENTS) => [
  'settle',
  '--program',
  program,
  '--readings',
  readings,
  '--events',
  events,
];
const backtest = (program) => [
  ...['backtest', '--program', program, '--readings', READINGS, '--events', EVENTS],
  ...['--window', '17:00-18:00', '--from', '2024-07-22', '--to', '2024-07-24', '--days', 'weekday'],
];

/** Runs a command in Japanese, and fails unless it says something, and all of that in Japanese. */
async function expectJapanese(args, expected: string[] = []) {
  const outcome = await inJapanese(...args);
  expect(outcome.stdout + outcome.stderr).toMatch(/[ぁ-ん]/);
  expect(englishIn(outcome.stdout + outcome.stderr, expected)).toEqual([]);
  return outcome;
}

describe('the language', () => {
  const JAPANESE = 'ja_JP.UTF-8';

  it.each([
    [{}, [], 'en'],
    [{ LANG: JAPANESE }, [], 'ja'],
    [{ LANG: 'ja' }, [], 'ja'],
    [{ LANG: 'de_DE.UTF-8' }, [], 'en'],
    [{ LANG: 'en_US.UTF-8', LC_MESSAGES: JAPANESE }, [], 'ja'],
    [{ LANG: JAPANESE, LC_MESSAGES: JAPANESE, LC_ALL: 'C' }, [], 'en'],
    [{ LANG: JAPANESE, LC_ALL: '' }, [], 'ja'],
    [{ LANG: JAPANESE }, ['--language', 'en'], 'en'],
    [{ LC_ALL: 'C' }, ['--language=ja'], 'ja'],
  ])('of %j with %j is %s', async (env, flags, language) => {
    const { stdout } = await runWith({ env }, 'program', 'check', 'tokyo-gas-2024', ...flags);
    expect(stdout).toContain({ en: '\nDates\n', ja: '\n実施期間\n' }[language]);
  });

  it('belongs to one run, even among others', async () => {
    const args = settle('tokyo-gas-2024');
    const [ja, en, after] = await Promise.all([
      inJapanese(...args),
      setsuden(...args),
      setsuden(...args, '--language', 'ja'),
    ]);

    expect(after).toEqual(ja);
    expect(englishIn(ja.stdout)).toEqual([]);
    expect(englishIn(en.stdout)).toEqual(expect.arrayContaining(['Status', 'measured', 'yen']));
  });

  it.each([
    [[...settle('igrid-summer-2023'), '--explain', site(1)]],
    [backtest('tokyo-gas-2024')],
    [['readings', 'check', READINGS]],
  ])('leaves --json as it is: %j', async (args) => {
    expect(outputOf(await inJapanese(...args, '--json'))).toBe(outputOf(await setsuden(...args, '--json')));
  });
});

describe('Japanese output has no English in it', () => {
  it.each([...shippedPrograms.map(({ id }) => id), OWN_PROGRAM_FILE])('program check %s', async (program) => {
    const bonusIds = OWN_PROGRAM.bonuses.map(({ id }) => id);
    outputOf(await expectJapanese(['program', 'check', program], ['Green', ...bonusIds]));
  });

  it.each(withEvents)('settle and backtest under %s', async (program) => {
    const path = scratch.path('page.html');
    const bonusIds = OWN_PROGRAM.bonuses.map(({ id }) => id);
    outputOf(await expectJapanese(settle(program), bonusIds));
    outputOf(await expectJapanese([...settle(program), '--explain', site(1)], bonusIds));
    outputOf(await expectJapanese([...backtest(program), '--html', path]));

    const page = readFileSync(path, 'utf8');
    expect(page).toContain('<html lang="ja">');
    expect(englishIn(page.replace(/<style>.*<\/style>|<[^>]*>/gs, ' '))).toEqual([]);
  });

  it.each([
    ['missing-slots', 'tokyo-gas-2024', 'データ未着'],
    ['short-history', 'igrid-summer-2023', 'ベースラインなし'],
    ['short-history', 'marubeni-2024', '過去の実施日で補充'],
    ['low-days', 'tokyo-gas-2024', '使用量が基準を下回る日'],
    ['solar-export-and-away-all-day', 'tokyo-gas-2024', '負のベースライン'],
    ['up-event-and-acceptance', 'shizuoka-green-2026', '上げ DR'],
  ])('the explanations of %s under %s', async (name, program, words) => {
    const args = settle(program, `apps/cli/test/cases/${name}/readings.csv`, `apps/cli/test/cases/${name}/events.csv`);
    const { results } = JSON.parse(outputOf(await setsuden(...args, '--json')));
    const eventIds = results.map(({ eventId }) => eventId);

    let text = '';
    for (const supplyPoint of new Set(results.map((result) => result.supplyPoint))) {
      text += outputOf(await expectJapanese([...args, '--explain', supplyPoint], eventIds));
    }
    expect(text).toContain(words);
  });

  it('readings check, of a file with all kinds of faults', async () => {
    const rows = [
      '甲;24/07/2024 0:30;0,25;',
      '甲;24/07/2024 0:30;0,25;',
      '甲;24/07/2024 2:00;9999;',
      '甲;24/07/2024 2:10;1;',
    ];
    const path = scratch.file('odd.csv', '需要場所;終了日時;使用量(kW);備考', ...rows, '合計;;600;');
    const { exitCode, stdout, stderr } = await expectJapanese(['readings', 'check', path, '--site-column', '需要場所']);

    expect(exitCode).toBe(1);
    expect(stdout).toContain('\n  欠測        1か所、計2コマ\n');
    expect(stdout).toContain('\n  不正な行    5行目');
    expect(stderr).toContain('不正な行が1行あるため');
  });

  it('the faults of a document', async () => {
    const path = scratch.file('bad.json', JSON.stringify({ ...OWN_PROGRAM, name: 'x', more: 1 }));
    const { stderr } = await expectJapanese(['program', 'check', path], ['name', 'more']);
    expect(stderr).toMatch(/bad\.json: 誤りが2件あります\n {2}name: .*\n {2}more: /);
  });

  it.each([
    [['report', '--program', 'own'], {}, 'API キーが必要です'],
    [['report', '--program', 'own'], { SETSUDEN_URL: '3000' }, '--url または SETSUDEN_URL: "3000" は'],
    [['backup', READINGS], {}, 'バックアップは上書きしない'],
    [['restore', 'nowhere.dump'], {}, 'nowhere.dump: このファイルは使用できません'],
    [['migrate'], {}, 'DATABASE_URL: '],
    [['start'], { PORT: '0' }, 'PORT: '],
  ])('the refusal of %j with %j', async (args, env, words) => {
    const { exitCode, stderr } = await runWith({ env: { ...env, LANG: 'ja_JP.UTF-8' } }, ...args);
    expect([exitCode, stderr, englishIn(stderr)]).toEqual([1, expect.stringContaining(words), []]);
  });

  // The names of commands, columns and choices, which the user types.
  const GROUPS = ['program', 'readings'];
  const COMMANDS = [
    ...['settle', 'backtest', 'value', 'replay', 'import', 'report', 'start', 'serve', 'migrate', 'backup', 'restore'],
    ...['program check', 'program show', 'program schema', 'readings check'],
  ];
  const TYPED = [
    ...['setsuden', 'help', 'en', 'ja', 'admin', 'Schema', ...COMMANDS.flatMap((command) => command.split(' '))],
    ...['area', 'price', 'date', 'end', 'direction', 'point', 'comma', 'weekday', 'holiday', 'none'],
    ...['gateway', 'enrollment', 'dispatch', 'baseline', 'settlement', 'notification'],
  ];

  it.each(['', ...GROUPS, ...COMMANDS])('setsuden %s --help', async (command) => {
    const help = outputOf(await expectJapanese([...command.split(' ').filter(Boolean), '--help'], TYPED));
    expect(help).toContain('--language');
    // Only a list of columns is too long to break.
    expect(help.split('\n').filter((line) => widthOf(line) > 80 && !line.includes('event_id'))).toEqual([]);
  });

  it.each([
    [['settle'], 'オプション --program <ID|FILE> を指定してください'],
    [['settle', '--program'], 'オプション --program <ID|FILE> には値を指定してください'],
    [['program', 'show'], '引数 <ID> を指定してください'],
    [['program', 'show', '1', '2'], '引数が多すぎます（指定できるのは1個ですが、2個あります）'],
    [['program', 'schema', '--jsn'], '--jsn というオプションはありません'],
    [['program', 'shown'], 'shown というコマンドはありません\n（もしかして: show）'],
    [['backtest', '--days', '月曜'], '--days <TYPE> に "月曜" は指定できません。weekday, holiday のいずれかを'],
    [['serve', '全部'], '引数 <APP> に "全部" は指定できません。gateway, '],
  ])("commander's complaint about %j", async (args, words) => {
    const { exitCode, stderr } = await expectJapanese(args, [...TYPED, 'shown']);
    expect([exitCode, stderr]).toEqual([1, expect.stringContaining(words)]);
  });
});

it('aligns a table that has full-width characters', async () => {
  const readings = scratch.file('named.csv', readingsOf('b2', '本社ビル'));
  const lines = outputOf(await inJapanese(...settle('tokyo-gas-2024', readings))).split('\n');

  expect(lines.slice(0, 3)).toEqual([
    '需要場所  節電要請  状態      節電量 kWh  採用した参照日',
    'b2        e1        算定済み           5  07-17 07-18 07-22 07-23',
    '本社ビル  e1        算定済み           5  07-17 07-18 07-22 07-23',
  ]);
});
