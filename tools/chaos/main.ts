import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command, Option } from 'commander';
import { RunFailure, wholeNumber } from '#harness';
import { Broker } from './broker';
import { type Check, Checks, differencesIn } from './checks';
import { switchOffInbox } from './deliveries';
import { Dice } from './dice';
import { Faults, FAULTS_PER_DECK, type Kind, KINDS } from './faults';
import { LineUsers } from './line-users';
import { persist } from './persist';
import { Retailer } from './retailer';
import { Stage } from './stage';
import { STARTS_AT, Story } from './story';

interface Options {
  readonly seed: number;
  readonly faults: number;
  readonly only?: readonly Kind[];
  readonly withoutInbox?: boolean;
}

const MOST_DIFFERENCES_SHOWN = 5;

async function play(stage: Stage, options: Options): Promise<Check[]> {
  const [dice, broker] = [new Dice(options.seed), new Broker(stage.kafka.address)];
  const faults = new Faults(stage, broker, dice.fork(), options.faults, options.only ?? KINDS);
  const retailer = new Retailer(stage, broker);
  const line = new LineUsers(stage, retailer, dice.fork());
  const story = new Story(retailer, line, faults, dice.fork());

  await retailer.catchUp();
  if (options.withoutInbox) await switchOffInbox(stage.postgres.url);
  await story.play();
  await retailer.catchUp();
  await faults.duplicate();
  await persist(() => broker.assertAllIsRead());
  await retailer.catchUp();

  const kinds = [...faults.tally].map(([kind, count]) => `${count} × ${kind}`).sort();
  console.log(`\n${faults.count} faults in ${story.months} month(s): ${kinds.join(', ') || 'none'}`);
  console.log(
    `${faults.duplicated} messages came again, and ${faults.overtakers} ahead of an earlier one of their key.\n`,
  );
  return new Checks(stage, story, retailer, broker, line).all();
}

function report(check: Check): boolean {
  const differences = differencesIn(check);
  console.log(`${differences.length === 0 ? 'ok    ' : 'FAILED'} ${check.promise} (${check.expected.length} compared)`);
  for (const line of differences.slice(0, MOST_DIFFERENCES_SHOWN)) console.log(`         ${line}`);
  return differences.length === 0;
}

async function run(options: Options): Promise<never> {
  const folder = mkdtempSync(join(tmpdir(), 'setsuden-chaos-'));
  try {
    const checks = await Stage.use(folder, STARTS_AT, (stage) => play(stage, options));
    if (checks.map(report).includes(false)) throw new RunFailure('a promise was broken');
    rmSync(folder, { recursive: true });
    process.exit(0);
  } catch (error) {
    console.error(error instanceof RunFailure ? `\nchaos: ${error.message}` : error);
    console.error(`The logs and the data of seed ${options.seed} are in ${folder}`);
    process.exit(1);
  }
}

void new Command('npm run chaos --')
  .description(
    'Run a program on a Kafka and a PostgreSQL of its own, under faults, and check that nothing is lost or doubled.',
  )
  .option('--seed <N>', 'decides the readings, the events and the faults', wholeNumber, 1)
  .option('--faults <N>', 'how many; the program runs for as many months as that takes', wholeNumber, FAULTS_PER_DECK)
  .addOption(new Option('--only <KIND...>', 'strike with these kinds alone').choices(KINDS))
  .option('--without-inbox', 'let repeated messages take effect, to see the checks fail')
  .action(run)
  .parseAsync();
