import { statSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { describeFaults, faultsOf, InputError, type Program, programIdSchema, programSchema } from '#domain';
import { findShippedProgram } from '#programs';
import { messageOf } from '#runtime';
import { readFile } from './input-file';

/** Whether `--program` gives an id. A file that is named like a shipped program must be given as `./name`. */
export function isProgramId(argument: string): boolean {
  if (findShippedProgram(argument) !== undefined) return true;
  return programIdSchema.safeParse(argument).success && !statSync(argument, { throwIfNoEntry: false })?.isFile();
}

export function readProgramFile(path: string): Promise<Program> {
  return readFile(path, async (bytes) => {
    const parsed = programSchema.safeParse(parseJson(await text(bytes)), {
      error: ({ input }) => (input === undefined ? 'is required' : undefined),
    });
    if (!parsed.success) throw new InputError(describeFaults(faultsOf(parsed.error)));
    return parsed.data;
  });
}

function parseJson(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch (error) {
    // Node 20 counts characters, which no editor shows.
    const cause = messageOf(error).replace(/ in JSON at position (\d+).*/, (_, position: string) => {
      return ` on line ${json.slice(0, Number(position)).split('\n').length}`;
    });
    throw new InputError(`this is not JSON: ${cause}`);
  }
}
