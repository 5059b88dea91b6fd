import { createRequire } from 'node:module';
import { Command, Option } from 'commander';
import { LANGUAGES } from '#i18n';
import type { Terminal } from '../output/terminal';
import { addBacktest, addProgram, addReadings, addSettle } from './file-commands';
import { speakJapanese } from './japanese';
import { addReplay, addValue } from './market-commands';
import { addImport, addOperations, addReport } from './platform-commands';

const { version } = createRequire(__filename)('setsuden/package.json') as { version: string };

/** Each command loads its own code, so that the calculator does not wait for an HTTP client or a database driver. */
export function defineCommands(terminal: Terminal): Command {
  const cli = rootCommand(terminal);
  for (const add of [
    addSettle,
    addBacktest,
    addValue,
    addReplay,
    addProgram,
    addImport,
    addReport,
    addReadings,
    addOperations,
  ]) {
    add(cli, terminal);
  }
  return cli;
}

function rootCommand({ language, word, surroundings: { stdout, stderr } }: Terminal): Command {
  const languageHelp = word({
    en: "the language to print in; without it, the locale's",
    ja: '表示する言語。省略するとロケールに従います',
  });
  const cli = new Command('setsuden')
    .description(
      word({
        en: 'Demand-response programs, from meter readings to rewards settled to the yen.',
        ja: '節電プログラム（デマンドレスポンス）を、30分値の取込みから1円単位の特典の精算まで行います。',
      }),
    )
    .version(version, '-V, --version', word({ en: 'output the version number', ja: 'バージョンを表示します' }))
    .addOption(new Option('--language <LANGUAGE>', languageHelp).choices(LANGUAGES))
    .showHelpAfterError(word({ en: 'Add --help to see the options.', ja: '--help を付けると、使い方を表示します。' }))
    .exitOverride()
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ writeOut: (text) => stdout.write(text), writeErr: (text) => stderr.write(text) });
  if (language === 'ja') speakJapanese(cli);
  return cli;
}
