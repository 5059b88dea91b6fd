import type { Command } from 'commander';
import { withFileFlags } from '../files/file-flags';
import type { Terminal } from '../output/terminal';
import type { ReplayOptions } from '../value/replay';
import type { ValueOptions } from '../value/value';
import { JSON_HELP, PROGRAM_HELP, READINGS_HELP, withFiles } from './shared-options';

// The commands that set files against the market's prices, with no server.

export function addValue(cli: Command, terminal: Terminal): void {
  withMarket(withFiles(cli.command('value'), terminal), terminal)
    .description(
      terminal.word({
        en: 'Compute what events saved and cost, from files and market prices.',
        ja: 'ファイルと市場価格から、節電要請の効果と収支を算出します。',
      }),
    )
    .action(async (options: ValueOptions) => (await import('../value/value.js')).value(terminal, options));
}

export function addReplay(cli: Command, terminal: Terminal): void {
  const { word } = terminal;
  const command = cli
    .command('replay')
    .description(
      word({
        en: 'Show which events a trigger would have called on past days, and with readings their cost and value.',
        ja: '自動発動ルールを過去の期間に当てはめ、出していたはずの節電要請と、30分値があればその収支を表示します。',
      }),
    )
    .requiredOption('--program <ID|FILE>', word(PROGRAM_HELP))
    .requiredOption(
      '--trigger <FILE>',
      word({ en: "a trigger's rule, as JSON", ja: '自動発動ルールのファイル（JSON）' }),
    )
    .requiredOption('--from <DATE>', word({ en: 'the first day to replay', ja: '当てはめる期間の初日' }))
    .requiredOption('--to <DATE>', word({ en: 'the last', ja: '当てはめる期間の末日' }))
    .option('--readings <FILE...>', word(READINGS_HELP))
    .option(
      '--response <PERCENT>',
      word({
        en: "by how much every site is taken to change its use in an event's hours (default: 10)",
        ja: '要請の時間帯に、すべての需要場所が使用量を動かすと想定する割合（%。省略すると10）',
      }),
    );
  withMarket(withFileFlags(command, word), terminal).action(async (options: ReplayOptions) =>
    (await import('../value/replay.js')).replay(terminal, options),
  );
}

function withMarket(command: Command, { word }: Terminal): Command {
  return command
    .requiredOption(
      '--market <FILE...>',
      word({
        en: "JEPX's spot prices, OCCTO's reserves, or area,date,start,price",
        ja: 'JEPX のスポット価格、広域予備率、または自社の価格（area,date,start,price）のファイル',
      }),
    )
    .option(
      '--area <AREA>',
      word({
        en: 'of sites and files that do not show theirs, such as 03 or Tokyo',
        ja: 'エリアのわからない需要場所とファイルに使うエリア（例: 03、東京）',
      }),
    )
    .option(
      '--margin <YEN>',
      word({
        en: 'what a kWh that is not sold loses, before it is bought',
        ja: '販売しなかった 1 kWh あたりの減収（託送料金などを除き、調達費を引く前の額）',
      }),
    )
    .option(
      '--assumptions <FILE>',
      word({
        en: "JSON with the margin, a point's cost, and the peak hours with their price",
        ja: '減収の単価、ポイントの原価、ピーク時間帯とその単価を記したファイル（JSON）',
      }),
    )
    .option('--json', word(JSON_HELP));
}
