import { InputError } from '#domain';
import { messageOf, redact } from '#runtime';

export type Stop = () => Promise<void>;

/** Runs an application until a signal, or the end of the launcher that forked it, and then lets it drain. */
export function runProcess(name: string, start: () => Promise<Stop>): void {
  const askedToStop = new Promise((resolve) => {
    for (const event of ['SIGINT', 'SIGTERM', 'disconnect']) process.on(event, resolve);
  });

  async function run(): Promise<void> {
    const stop = await start();
    await askedToStop;
    await stop();
  }

  run().then(
    () => process.exit(0),
    (error: unknown) => {
      console.error(redact(`${name}: ${messageOf(error)}`));
      if (!(error instanceof InputError)) console.error(redact((error instanceof Error && error.stack) || ''));
      process.exit(1);
    },
  );
}
