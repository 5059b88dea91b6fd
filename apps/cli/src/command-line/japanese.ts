import type { Argument, Command, Option } from 'commander';
import { widthOf, wrapJapanese } from '../output/width';

// Commander speaks only English, so its headings and errors are reworded on their way out.

const TITLES: Record<string, string> = {
  'Usage:': '使い方:',
  'Arguments:': '引数:',
  'Options:': 'オプション:',
  'Global Options:': '共通のオプション:',
  'Commands:': 'コマンド:',
};

const ERRORS: readonly (readonly [english: RegExp, japanese: string])[] = [
  [/^error: /, 'エラー: '],
  [/missing required argument '(.*)'/, '引数 <$1> を指定してください'],
  [/required option '(.*)' not specified/, 'オプション $1 を指定してください'],
  [/option '(.*)' argument missing/, 'オプション $1 には値を指定してください'],
  [/option '(.*?)' argument '(.*)' is invalid\. /s, 'オプション $1 に "$2" は指定できません。'],
  [/command-argument value '(.*)' is invalid for argument '(.*)'\. /s, '引数 <$2> に "$1" は指定できません。'],
  [/Allowed choices are (.*)\./, '$1 のいずれかを指定してください'],
  [/too many arguments.* Expected (\d+) .* got (\d+)\./, '引数が多すぎます（指定できるのは$1個ですが、$2個あります）'],
  [/unknown option '(.*)'/s, '$1 というオプションはありません'],
  [/unknown command '(.*)'/s, '$1 というコマンドはありません'],
  [/\(Did you mean (?:one of )?(.*)\?\)/, '（もしかして: $1）'],
];

/** Subcommands that are added afterwards inherit this. */
export function speakJapanese(command: Command): void {
  command
    .helpOption('-h, --help', '使い方を表示します')
    .helpCommand('help [command]', 'コマンドの使い方を表示します')
    .configureOutput({ outputError: (message, write) => write(rewordError(message)) })
    .configureHelp({
      ...command.configureHelp(),
      styleTitle: (title) => TITLES[title] ?? title,
      styleUsage: rewordUsage,
      styleSubcommandTerm: rewordUsage,
      optionDescription: withChoices,
      argumentDescription: withChoices,
      displayWidth: widthOf,
      boxWrap: wrapJapanese,
    });
}

function rewordError(message: string): string {
  return ERRORS.reduce((text, [english, japanese]) => text.replace(english, japanese), message);
}

function rewordUsage(usage: string): string {
  return usage.replace('[options]', '[オプション]').replace('[command]', '[コマンド]');
}

function withChoices({ description, argChoices }: Option | Argument): string {
  return argChoices === undefined ? description : `${description}（${argChoices.join('、')} のいずれか）`;
}
