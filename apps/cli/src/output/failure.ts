import { InputError } from '#domain';
import { Failure, messageOf } from '#runtime';
import { say } from './terminal';

/** Only a fault of our own comes with a stack. */
export function reportFailure(error: unknown): void {
  const isExpected = error instanceof InputError || error instanceof Failure;
  say(`error: ${!isExpected && error instanceof Error ? error.stack : messageOf(error)}`);
  process.exitCode = 1;
}
