import { Argument, type Command } from 'commander';
import type { AppName, APPS } from '#contracts';
import type { ImportOptions } from '../import/import';
import type { Terminal } from '../output/terminal';
import type { ReportOptions } from '../report/report';
import type { StartOptions } from '../start/start';
import { withFiles, withOutput, withPlatform } from './shared-options';

// The commands that run a platform, or talk to one.

/** The compiler holds this to `APPS`. To load all routes for it would slow the start of every command. */
const APP_NAMES: typeof APPS = [
  'gateway',
  'enrollment',
  'dispatch',
  'meter-ingestion',
  'baseline',
  'settlement',
  'notification',
];

export function addImport(cli: Command, terminal: Terminal): void {
  const { word } = terminal;
  withPlatform(withFiles(cli.command('import'), terminal), terminal)
    .description(
      word({
        en: 'Load files into a running platform, as history. Needs the admin role.',
        ja: '稼働中のプラットフォームに、ファイルを過去の実績として取り込みます。管理者（admin）の権限が必要です。',
      }),
    )
    .option(
      '--members <FILE>',
      word({
        en: 'contracts and their dates; without it, every site is a member throughout',
        ja: '需給契約とその期間の一覧。省略すると、すべての需要場所が全期間参加したものとします',
      }),
    )
    .option(
      '--calls <FILE>',
      word({
        en: 'event_id,supply_point; without it, every member is called to every event',
        ja: '要請先の一覧（event_id,supply_point）。省略すると、毎回すべての参加者に要請したものとします',
      }),
    )
    .option(
      '--close',
      word({
        en: 'close the imported periods, whatever data is missing',
        ja: '未着のデータがあっても、取り込んだ算定期間を締めます',
      }),
    )
    .action(async (options: ImportOptions) => (await import('../import/import.js')).importHistory(terminal, options));
}

export function addReport(cli: Command, terminal: Terminal): void {
  const { word } = terminal;
  const command = cli
    .command('report')
    .description(
      word({
        en: 'Print the results and rewards that a running platform holds.',
        ja: '稼働中のプラットフォームにある算定結果と特典を表示します。',
      }),
    )
    .requiredOption('--program <ID>', word({ en: "a program's id", ja: 'プログラムの ID' }));
  withPlatform(withOutput(command, terminal), terminal).action(async (options: ReportOptions) =>
    (await import('../report/report.js')).report(terminal, options),
  );
}

export function addOperations(cli: Command, terminal: Terminal): void {
  const { word } = terminal;
  cli
    .command('start')
    .description(
      word({
        en: 'Run the whole platform on this machine. Reads PORT, SETSUDEN_DATA_DIR and SETSUDEN_ADMIN_KEY.',
        ja: 'このマシンでプラットフォーム全体を起動します。環境変数 PORT、SETSUDEN_DATA_DIR、SETSUDEN_ADMIN_KEY を参照します。',
      }),
    )
    .option('--empty', word({ en: 'leave the demo out', ja: 'デモのデータを作らずに起動します' }))
    .action(async (options: StartOptions) => (await import('../start/start.js')).start(terminal, options));

  cli
    .command('serve')
    .description(
      word({
        en: 'Run the gateway or one service, as a container does. Its settings are environment variables.',
        ja: 'コンテナーと同じように、ゲートウェイまたはサービスを1つ起動します。設定は環境変数で行います。',
      }),
    )
    .addArgument(new Argument('<APP>', word({ en: 'which one', ja: '起動する対象' })).choices(APP_NAMES))
    .action(async (name: AppName) => (await import('../serve/serve.js')).serve(name));

  cli
    .command('migrate')
    .description(
      word({
        en: 'Bring the schemas in DATABASE_URL up to date and, with KAFKA_BROKERS, create the missing topics.',
        ja: 'DATABASE_URL のスキーマを最新にします。KAFKA_BROKERS があれば、足りないトピックも作成します。',
      }),
    )
    .action(async () => (await import('../serve/migrate.js')).migrate(terminal));

  cli
    .command('backup')
    .description(
      word({
        en: 'Write all data to a file, also while the platform runs. Reads DATABASE_URL, or else SETSUDEN_DATA_DIR.',
        ja: 'すべてのデータをファイルに保存します。稼働中でも実行できます。対象は DATABASE_URL、未設定なら SETSUDEN_DATA_DIR です。',
      }),
    )
    .argument('<FILE>', word({ en: 'a new file', ja: '保存先（新しいファイル）' }))
    .action(async (path: string) => (await import('../backup/backup.js')).backUp(terminal, path));

  cli
    .command('restore')
    .description(
      word({
        en: 'Load a backup into an empty DATABASE_URL, or else into a new SETSUDEN_DATA_DIR.',
        ja: 'バックアップを、空の DATABASE_URL、未設定なら新しい SETSUDEN_DATA_DIR に復元します。',
      }),
    )
    .argument('<FILE>', word({ en: 'from setsuden backup', ja: 'setsuden backup で保存したファイル' }))
    .action(async (path: string) => (await import('../backup/backup.js')).restore(terminal, path));
}
