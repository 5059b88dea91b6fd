import { type Command, Option } from 'commander';
import { withFileFlags } from '../files/file-flags';
import type { Terminal } from '../output/terminal';
import { USUAL_URL } from '../platform/usual-url';

export const PROGRAM_HELP = {
  en: "a program's id, or a program document",
  ja: 'プログラムの ID、またはプログラム定義のファイル',
};

export const READINGS_HELP = {
  en: 'half-hourly readings in any known layout, or - for standard input',
  ja: '30分値のファイル。形式は自動で判別します（- は標準入力）',
};

export const METERING_DAY_HELP = {
  en: 'on which every meter is read, for a monthly reward by metering period (default: 1)',
  ja: '検針日。検針期間で比べる月間の特典に、すべての需要場所で共通に使います（省略すると1日）',
};

export const JSON_HELP = { en: 'print JSON instead of tables', ja: '表の代わりに JSON で出力します' };

export function withFiles(command: Command, { word }: Terminal, { needsEvents = true } = {}): Command {
  const eventsHelp = word({
    en: 'event_id,date,start,end,direction,unit_price',
    ja: '節電要請の一覧（event_id,date,start,end,direction,unit_price）',
  });
  command
    .requiredOption('--program <ID|FILE>', word(PROGRAM_HELP))
    .requiredOption('--readings <FILE...>', word(READINGS_HELP))
    .addOption(new Option('--events <FILE>', eventsHelp).makeOptionMandatory(needsEvents))
    .option(
      '--acceptances <FILE>',
      word({
        en: 'event_id,supply_point; without it, all accepted',
        ja: '参加表明の一覧（event_id,supply_point）。省略すると、全員が参加表明したものとします',
      }),
    );
  return withFileFlags(command, word);
}

export function withPlatform(command: Command, { word }: Terminal): Command {
  return command
    .option(
      '--url <URL>',
      word({
        en: `the gateway (default: "${USUAL_URL}", env: SETSUDEN_URL)`,
        ja: `ゲートウェイの URL。省略すると環境変数 SETSUDEN_URL、それもなければ ${USUAL_URL}`,
      }),
    )
    .option(
      '--api-key <KEY>',
      word({ en: 'an API key (env: SETSUDEN_API_KEY)', ja: 'API キー。省略すると環境変数 SETSUDEN_API_KEY' }),
    );
}

export function withOutput(command: Command, { word }: Terminal): Command {
  return command.option('--json', word(JSON_HELP)).option(
    '--explain <SITE>',
    word({
      en: "show one site's results and rewards, step by step",
      ja: '1つの需要場所について、節電量と特典の計算過程を表示します',
    }),
  );
}
