import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import { Command, Option } from 'commander';
import { descendantsOf, killWithDescendants, RunFailure, wholeNumber } from '#harness';
import { Figures, FULL_SIZE } from './figures';
import { Benchmark, PARTS, type Plan } from './parts';
import { TRANSPORTS } from './platform';
import { Servers } from './servers';

async function run(plan: Plan): Promise<never> {
  const [folder, figures] = [mkdtempSync(join(tmpdir(), 'setsuden-bench-')), new Figures(plan.sites)];
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => abandon(folder));
  try {
    await Servers.use(folder, async (servers) => {
      const machine = `${cpus().length} × ${cpus()[0]?.model ?? ''}, ${(totalmem() / 2 ** 30).toFixed(0)} GB`;
      console.log(
        `${plan.sites} sites on ${machine}, Node.js ${process.version}, PostgreSQL ${await servers.version()}`,
      );
      await new Benchmark(servers, plan, figures).run();
    });
  } catch (error) {
    console.error(error instanceof RunFailure ? `bench: ${error.message}` : error);
    console.error(`The logs and the data are in ${folder}`);
    process.exit(1);
  }
  console.log(String(figures));
  rmSync(folder, { recursive: true });
  process.exit(0);
}

function abandon(folder: string): never {
  for (const { pid } of descendantsOf(process.pid)) killWithDescendants(pid);
  rmSync(folder, { recursive: true, maxRetries: 5 });
  process.exit(130);
}

void new Command('npm run bench --')
  .description(
    'Measure the platform on made-up sites, beside plain PostgreSQL. The targets are for 100000 sites on two cores.',
  )
  .option('--sites <N>', 'the one event runs at ten times as many', wholeNumber, FULL_SIZE)
  .addOption(new Option('--parts <PART...>', 'what to run').choices(PARTS).default(PARTS))
  .addOption(new Option('--transports <NAME...>', 'what to run it on').choices(TRANSPORTS).default(TRANSPORTS))
  .action(run)
  .parseAsync();
