import { type Command, Option } from 'commander';
import type { BacktestOptions } from '../backtest/backtest';
import { withFileFlags } from '../files/file-flags';
import type { Terminal } from '../output/terminal';
import type { CheckOptions } from '../readings/check';
import type { SettleOptions } from '../settle/settle';
import { JSON_HELP, METERING_DAY_HELP, READINGS_HELP, withFiles, withOutput } from './shared-options';

// The commands that work on files, with no server.

export function addSettle(cli: Command, terminal: Terminal): void {
  withOutput(withFiles(cli.command('settle'), terminal, { needsEvents: false }), terminal)
    .option('--metering-day <N>', terminal.word(METERING_DAY_HELP))
    .description(
      terminal.word({
        en: 'Compute results and rewards from files, with no server.',
        ja: 'ファイルから節電量と特典を算定します。サーバーは不要です。',
      }),
    )
    .action(async (options: SettleOptions) => (await import('../settle/settle.js')).settle(terminal, options));
}

export function addBacktest(cli: Command, terminal: Terminal): void {
  const { word } = terminal;
  const daysHelp = word({ en: 'try only days of this type', ja: '平日または休日だけを検証します' });
  const command = cli
    .command('backtest')
    .description(
      word({
        en: 'Try programs on days without an event, to see what they would pay for nothing.',
        ja: '節電要請のなかった日にプログラムを当てはめ、節電がなくても支払われる額を事前検証します。',
      }),
    )
    .requiredOption(
      '--program <ID|FILE...>',
      word({
        en: "programs' ids, or program documents",
        ja: 'プログラムの ID、またはプログラム定義のファイル（複数可）',
      }),
    )
    .requiredOption('--readings <FILE...>', word(READINGS_HELP))
    .option(
      '--window <HH:MM-HH:MM>',
      word({ en: "the events' hours, such as 17:00-20:00", ja: '節電要請の時間帯（例: 17:00-20:00）' }),
    )
    .requiredOption('--from <DATE>', word({ en: 'the first day to try', ja: '検証する期間の初日' }))
    .requiredOption('--to <DATE>', word({ en: 'the last', ja: '検証する期間の末日' }))
    .addOption(new Option('--days <TYPE>', daysHelp).choices(['weekday', 'holiday']))
    .option(
      '--events <FILE>',
      word({
        en: 'real events, whose days are not tried and count as past event days',
        ja: '実際の節電要請の一覧。その日は検証せず、過去の実施日として扱います',
      }),
    )
    .option(
      '--unit-price <N>',
      word({
        en: 'per kWh, for the programs that fix none',
        ja: '1 kWh あたりの単価。単価が固定でないプログラムに使います',
      }),
    )
    .option(
      '--events-per-month <N>',
      word({
        en: 'try a season with this many events a month, settled together, and not each day alone',
        ja: '各日を単独で検証する代わりに、毎月この回数の節電要請があるシーズンとして、まとめて精算します',
      }),
    )
    .option(
      '--response <PERCENT>',
      word({
        en: 'also try a real cut of this share of the use, to see how much of it is paid',
        ja: '使用量をこの割合（%）だけ実際に減らした場合も検証し、そのうち支払いの対象になる割合を求めます',
      }),
    )
    .option('--metering-day <N>', word(METERING_DAY_HELP))
    .option('--json', word(JSON_HELP))
    .option('--html <FILE>', word({ en: 'also write a page with charts', ja: 'グラフ付きのページも書き出します' }));
  withFileFlags(command, word).action(async (options: BacktestOptions) =>
    (await import('../backtest/backtest.js')).backtest(terminal, options),
  );
}

export function addProgram(cli: Command, terminal: Terminal): void {
  const { word } = terminal;
  const program = cli
    .command('program')
    .description(
      word({ en: 'Write a program of your own.', ja: '独自の節電プログラムを作成するためのコマンドです。' }),
    );
  program
    .command('check')
    .description(
      word({
        en: 'Check a program document, and print its rules in plain words.',
        ja: 'プログラム定義を検査し、その規則を文章で表示します。',
      }),
    )
    .argument(
      '<FILE|ID>',
      word({
        en: 'a document, - for standard input, or a shipped program',
        ja: 'プログラム定義のファイル（- は標準入力）、または同梱のプログラムの ID',
      }),
    )
    .action(async (argument: string) => (await import('../program/program.js')).checkProgram(terminal, argument));
  program
    .command('show')
    .description(
      word({
        en: "Print a shipped program's document, to start from.",
        ja: '同梱のプログラムの定義を出力します。ひな形として使えます。',
      }),
    )
    .argument('<ID>', word({ en: 'such as tokyo-gas-2024', ja: 'プログラムの ID（例: tokyo-gas-2024）' }))
    .action(async (id: string) => (await import('../program/program.js')).showProgram(terminal, id));
  program
    .command('schema')
    .description(
      word({ en: 'Print the JSON Schema of program documents.', ja: 'プログラム定義の JSON Schema を出力します。' }),
    )
    .action(async () => (await import('../program/program.js')).printProgramSchema(terminal));
}

export function addReadings(cli: Command, terminal: Terminal): void {
  const { word } = terminal;
  const check = cli
    .command('readings')
    .description(word({ en: 'Work with files of readings.', ja: '30分値のファイルを扱うコマンドです。' }))
    .command('check')
    .description(
      word({
        en: 'Show how files of readings are understood, with their gaps, duplicates and bad rows.',
        ja: '30分値のファイルをどう読み取ったかを、欠測、重複、不正な行とともに表示します。',
      }),
    )
    .argument('<FILE...>', word({ en: 'or - for standard input', ja: '30分値のファイル（- は標準入力）' }))
    .option('--json', word({ en: 'print a line of JSON for each file', ja: 'ファイルごとに1行の JSON で出力します' }));
  withFileFlags(check, word).action(async (paths: string[], options: CheckOptions) =>
    (await import('../readings/check.js')).checkReadings(terminal, paths, options),
  );
}
