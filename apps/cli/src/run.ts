import { CommanderError } from 'commander';
import { defineCommands } from './command-line/commands';
import { chooseLanguage } from './command-line/language';
import { type Surroundings, Terminal } from './output/terminal';

/** Runs one command, and resolves to its exit code. It keeps nothing between runs. */
export async function run(args: readonly string[], surroundings: Surroundings): Promise<number> {
  const terminal = new Terminal(surroundings, chooseLanguage(args, surroundings.env));
  try {
    await defineCommands(terminal).parseAsync(args, { from: 'user' });
  } catch (error) {
    // Commander has printed its help, or its complaint.
    if (error instanceof CommanderError) return error.exitCode;
    terminal.reportFailure(error);
  }
  return terminal.hasFailed ? 1 : 0;
}
