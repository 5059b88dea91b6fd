import { statSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import {
  InputError,
  parseInput,
  parseJson,
  type Program,
  type ProgramDocument,
  programIdSchema,
  programSchema,
  quote,
  withEvents,
} from '#domain';
import { findShippedProgram, shippedPrograms } from '#programs';
import { readInputFile } from './input-file';

/** Whether `--program` gives an id. A file that is named like a shipped program must be given as `./name`. */
export function isProgramId(argument: string): boolean {
  if (findShippedProgram(argument) !== undefined) return true;
  return programIdSchema.safeParse(argument).success && !statSync(argument, { throwIfNoEntry: false })?.isFile();
}

export function readProgramFile(path: string): Promise<Program> {
  return readInputFile(path, async (bytes) => withEvents(parseInput(programSchema, parseJson(await text(bytes)))));
}

export async function loadProgram(argument: string): Promise<Program> {
  return isProgramId(argument) ? withEvents(shippedProgram(argument, '--program')) : readProgramFile(argument);
}

export function shippedProgram(id: string, place?: string): ProgramDocument {
  const program = findShippedProgram(id);
  if (program !== undefined) return program;
  throw new InputError(
    `${quote(id)} is neither a file nor one of ${shippedPrograms.map((each) => each.id).join(', ')}`,
    place,
  );
}
