import { join } from 'node:path';
import { READINGS } from '#fixtures';
import { describeWith, outputOf, Scratch, SHARED } from '#testing';
import { runWith, setsuden } from './in-process';

const scratch = new Scratch();
const check = (...args) => setsuden('readings', 'check', ...args);

describe('readings check', () => {
  it('shows the layout, unit, sites, dates, gaps and duplicates', async () => {
    const text = [
      'site;終了日時;使用量(Wh);備考',
      'a;2024/7/1 0:30;250;',
      'a;2024/7/1 0:30;250;',
      'a;2024/7/1 2:00;100;',
    ].join('\n');
    const lines = outputOf(await runWith({ input: text }, 'readings', 'check', '-')).split('\n');

    expect(lines.map((line) => line.trim().replace(/ +/g, ' '))).toEqual(
      expect.arrayContaining([
        'Format CSV, UTF-8, semicolons',
        'Layout a row for each half hour, labelled by end',
        'not read: 備考',
        'Unit Wh',
        'Sites 1 site',
        'Dates 2024-07-01 00:00 to 2024-07-01 02:00, Japan time',
        'a: 2024-07-01 00:30 to 2024-07-01 01:30',
        'line 3: repeats line 2',
      ]),
    );
  });

  it('goes on to the next file, and fails if any would be refused', async () => {
    const { exitCode, stdout, stderr } = await check(scratch.file('empty.csv', ''), READINGS, '--json');
    expect([exitCode, JSON.parse(stdout).readings]).toEqual([1, 720]);
    expect(stderr).toContain('empty.csv: the file is empty');
  });
});

// The readings and their sums were counted apart from the product, with awk.
describeWith(['shared'], 'files as they were published', () => {
  const published = (name) => join(SHARED, 'data/as-published', name);

  it.each([
    ['london-padded-values.csv', [], 'would be refused for 1 bad row; --skip-bad-rows'],
    ['london-day-first-dates.csv', [], 'give --labels start or --labels end'],
    ['ausgrid-solar-kw.csv', [], 'among "GC", "GG"; give --value-column NAME'],
    ['ausgrid-solar-kw.csv', ['--value-column', 'GC'], 'give --site SITE'],
    ['ausgrid-solar-kw.csv', ['--value-column', 'GC', '--site', 'home'], 'has no unit; give --unit'],
  ])('%s, with %j, says what it needs', async (name, flags, message) => {
    expect(await check(published(name), ...flags)).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining(message),
    });
  });

  const offTheHalfHour = (line) => [
    { place: `line ${line}, column DateTime`, reason: expect.stringContaining('not on the half hour') },
  ];
  it.each([
    [
      'london-padded-values.csv',
      ['--skip-bad-rows'],
      {
        labels: 'by end',
        readings: 24_140,
        totalKwh: '6095.672',
        duplicates: { count: 17 },
        gaps: { slots: 52 },
        badRows: offTheHalfHour(3242),
      },
    ],
    [
      'london-day-first-dates.csv',
      ['--skip-bad-rows', '--labels', 'end'],
      {
        dateOrder: 'day-first',
        readings: 17_445,
        totalKwh: '3645.714',
        duplicates: { count: 12 },
        gaps: { slots: 2 },
        badRows: offTheHalfHour(2984),
      },
    ],
    [
      'ausgrid-solar-kw.csv',
      ['--value-column', 'GC', '--site', 'home', '--unit', 'kW'],
      { labels: 'by start', readings: 17_568, totalKwh: '5938.369', gaps: { slots: 0 }, badRows: [] },
    ],
  ])('%s loads with %j, and its faults are reported', async (name, flags, report) => {
    expect(JSON.parse(outputOf(await check(published(name), '--json', ...flags)))).toMatchObject(report);
  });
});
