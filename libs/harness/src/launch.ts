import { hasExited } from '#local-servers';
import { waitUntil } from '#runtime';
import { type Command, startSetsuden } from './command';

const START_PATIENCE_MS = 200_000;

/** Runs `setsuden start`, and resolves once it says that it is running. */
export async function launch(args: readonly string[], environment: NodeJS.ProcessEnv): Promise<Command> {
  const launcher = startSetsuden(['start', ...args], environment);
  const isRunning = (): boolean => launcher.stdout.includes('Setsuden is running');
  await waitUntil(() => isRunning() || hasExited(launcher.child), AbortSignal.timeout(START_PATIENCE_MS));
  if (isRunning()) return launcher;
  launcher.child.kill();
  throw new Error(`The platform did not start:\n${(await launcher.outcome).stderr}`);
}
