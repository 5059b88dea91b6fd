import { statSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { parseInput, parseJson, type Program, programIdSchema, programSchema, withEvents } from '#domain';
import { findShippedProgram } from '#programs';
import { readFile } from './input-file';

/** Whether `--program` gives an id. A file that is named like a shipped program must be given as `./name`. */
export function isProgramId(argument: string): boolean {
  if (findShippedProgram(argument) !== undefined) return true;
  return programIdSchema.safeParse(argument).success && !statSync(argument, { throwIfNoEntry: false })?.isFile();
}

export function readProgramFile(path: string): Promise<Program> {
  return readFile(path, async (bytes) => withEvents(parseInput(programSchema, parseJson(await text(bytes)))));
}
