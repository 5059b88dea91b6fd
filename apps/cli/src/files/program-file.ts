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
import type { Terminal } from '../output/terminal';
import { readInputFile } from './input-file';
import { phrase } from './phrases';

/** Whether `--program` gives an id. A file that is named like a shipped program must be given as `./name`. */
export function isProgramId(argument: string): boolean {
  if (findShippedProgram(argument) !== undefined) return true;
  return programIdSchema.safeParse(argument).success && !statSync(argument, { throwIfNoEntry: false })?.isFile();
}

export function readProgramFile(terminal: Terminal, path: string): Promise<Program> {
  return readInputFile(terminal, path, async (bytes) =>
    withEvents(parseInput(programSchema, parseJson(await text(bytes)))),
  );
}

export async function loadProgram(terminal: Terminal, argument: string): Promise<Program> {
  return isProgramId(argument)
    ? withEvents(shippedProgram(argument, '--program'))
    : readProgramFile(terminal, argument);
}

export function shippedProgram(id: string, place?: string): ProgramDocument {
  const program = findShippedProgram(id);
  if (program !== undefined) return program;
  const programIds = shippedPrograms.map((each) => each.id);
  throw new InputError(phrase('program-neither-file-nor-shipped', { text: quote(id), programIds }), place);
}
