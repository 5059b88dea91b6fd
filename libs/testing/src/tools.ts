import { join } from 'node:path';
import { CACHE, Command } from '#harness';

/** Where `.ci/install-tools` puts its programs. */
export const TOOLS = join(CACHE, 'tools/bin');

export function startTool(name: string, args: readonly string[], environment?: NodeJS.ProcessEnv): Command {
  return new Command(join(TOOLS, name), args, environment);
}
