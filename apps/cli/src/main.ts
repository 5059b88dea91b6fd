import { createRequire } from 'node:module';
import { Argument, Command, Option } from 'commander';
import { type AppName, APPS } from '#contracts';
import type { BacktestOptions } from './backtest/backtest';
import { withFileFlags } from './files/file-flags';
import type { ImportOptions } from './import/import';
import { reportFailure } from './output/failure';
import type { CheckOptions } from './readings/check';
import type { ReportOptions } from './report/report';
import type { SettleOptions } from './settle/settle';
import type { StartOptions } from './start/start';

const { version } = createRequire(__filename)('setsuden/package.json') as { version: string };

const cli = new Command('setsuden')
  .description('Demand-response programs, from meter readings to rewards settled to the yen.')
  .version(version)
  .showHelpAfterError('Add --help to see the options.');

function withFiles(command: Command): Command {
  command
    .requiredOption('--program <ID|FILE>', "a program's id, or a program document")
    .requiredOption('--readings <FILE...>', 'half-hourly readings in any known layout, or - for standard input')
    .requiredOption('--events <FILE>', 'event_id,date,start,end,direction,unit_price')
    .option('--acceptances <FILE>', 'event_id,supply_point; without it, all accepted');
  return withFileFlags(command);
}

function withPlatform(command: Command): Command {
  return command
    .addOption(new Option('--url <URL>', 'the gateway').env('SETSUDEN_URL').default('http://127.0.0.1:3000'))
    .addOption(new Option('--api-key <KEY>', 'an API key').env('SETSUDEN_API_KEY'));
}

function withOutput(command: Command): Command {
  return command
    .option('--json', 'print JSON instead of tables')
    .option('--explain <SITE>', "show one site's results and rewards, step by step");
}

// Each command loads its own code, so that the calculator does not wait for an HTTP client or a database driver.
withOutput(withFiles(cli.command('settle')))
  .description('Compute results and rewards from files, with no server.')
  .action(async (options: SettleOptions) => (await import('./settle/settle.js')).settle(options));

withFileFlags(
  cli
    .command('backtest')
    .description('Try programs on days without an event, to see what they would pay for nothing.')
    .requiredOption('--program <ID|FILE...>', "programs' ids, or program documents")
    .requiredOption('--readings <FILE...>', 'half-hourly readings in any known layout, or - for standard input')
    .requiredOption('--window <HH:MM-HH:MM>', "the events' hours, such as 17:00-20:00")
    .requiredOption('--from <DATE>', 'the first day to try')
    .requiredOption('--to <DATE>', 'the last')
    .addOption(new Option('--days <TYPE>', 'try only days of this type').choices(['weekday', 'holiday']))
    .option('--events <FILE>', 'real events, whose days are not tried and count as past event days')
    .option('--unit-price <N>', 'per kWh, for the programs that fix none')
    .option('--json', 'print JSON instead of tables')
    .option('--html <FILE>', 'also write a page with charts'),
).action(async (options: BacktestOptions) => (await import('./backtest/backtest.js')).backtest(options));

const program = cli.command('program').description('Write a program of your own.');
program
  .command('check')
  .description('Check a program document, and print its rules in plain words.')
  .argument('<FILE|ID>', 'a document, - for standard input, or a shipped program')
  .action(async (argument: string) => (await import('./program/program.js')).checkProgram(argument));
program
  .command('show')
  .description("Print a shipped program's document, to start from.")
  .argument('<ID>', 'such as tokyo-gas-2024')
  .action(async (id: string) => (await import('./program/program.js')).showProgram(id));
program
  .command('schema')
  .description('Print the JSON Schema of program documents.')
  .action(async () => (await import('./program/program.js')).printProgramSchema());

withPlatform(withFiles(cli.command('import')))
  .description('Load files into a running platform, as history. Needs the admin role.')
  .option('--members <FILE>', 'contracts and their dates; without it, every site is a member throughout')
  .option('--calls <FILE>', 'event_id,supply_point; without it, every member is called to every event')
  .option('--close', 'close the imported periods, whatever data is missing')
  .action(async (options: ImportOptions) => (await import('./import/import.js')).importHistory(options));

withPlatform(withOutput(cli.command('report').requiredOption('--program <ID>', "a program's id")))
  .description('Print the results and rewards that a running platform holds.')
  .action(async (options: ReportOptions) => (await import('./report/report.js')).report(options));

const check = cli.command('readings').description('Work with files of readings.').command('check');
withFileFlags(
  check.argument('<FILE...>', 'or - for standard input').option('--json', 'print a line of JSON for each file'),
)
  .description('Show how files of readings are understood, with their gaps, duplicates and bad rows.')
  .action(async (paths: string[], options: CheckOptions) =>
    (await import('./readings/check.js')).checkReadings(paths, options),
  );

cli
  .command('start')
  .description('Run the whole platform on this machine. Reads PORT, SETSUDEN_DATA_DIR and SETSUDEN_ADMIN_KEY.')
  .option('--empty', 'leave the demo out')
  .action(async (options: StartOptions) => (await import('./start/start.js')).start(options));

cli
  .command('serve')
  .description('Run the gateway or one service, as a container does. Its settings are environment variables.')
  .addArgument(new Argument('<APP>', 'which one').choices(APPS))
  .action(async (name: AppName) => (await import('./serve/serve.js')).serve(name));

cli
  .command('migrate')
  .description('Bring the schemas in DATABASE_URL up to date and, with KAFKA_BROKERS, create the missing topics.')
  .action(async () => (await import('./serve/migrate.js')).migrate());

cli
  .command('backup')
  .description('Write all data to a file, also while the platform runs. Reads DATABASE_URL, or else SETSUDEN_DATA_DIR.')
  .argument('<FILE>', 'a new file')
  .action(async (path: string) => (await import('./backup/backup.js')).backUp(path));

cli
  .command('restore')
  .description('Load a backup into an empty DATABASE_URL, or else into a new SETSUDEN_DATA_DIR.')
  .argument('<FILE>', 'from setsuden backup')
  .action(async (path: string) => (await import('./backup/backup.js')).restore(path));

cli.parseAsync().catch(reportFailure);
