// Books each of Setsuden's credits once, as accruals. It changes no bill: only the answer to a bill does that.
import { Accruals } from './accruals';
import { readFeed } from './from-feed';
import { followTopic } from './from-kafka';

async function main(path: string | undefined): Promise<void> {
  const { KAFKA_BROKERS, KAFKA_TOPIC_PREFIX = '', SETSUDEN_URL, SETSUDEN_API_KEY } = process.env;
  if (path === undefined) throw new Error('Name the file that keeps the accruals.');
  const accruals = new Accruals(path);

  if (KAFKA_BROKERS) await followTopic(KAFKA_BROKERS.split(','), KAFKA_TOPIC_PREFIX, accruals);
  else if (SETSUDEN_URL && SETSUDEN_API_KEY) await readFeed(SETSUDEN_URL, SETSUDEN_API_KEY, accruals);
  else throw new Error('Set KAFKA_BROKERS, or else SETSUDEN_URL and SETSUDEN_API_KEY.');

  for (const [account, total] of accruals.totals()) console.log(`Total of ${account}: ${total.toFixed()}`);
}

main(process.argv[2]).catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
