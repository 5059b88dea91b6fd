import { isDeepStrictEqual } from 'node:util';
import type { ApiClient } from '#api-client';
import { listPrograms } from '#contracts';
import { InputError, type Program, quote, withEvents } from '#domain';
import { nameOf } from '../files/input-file';
import { isProgramId, readProgramFile } from '../files/program-file';
import type { Terminal } from '../output/terminal';
import { phrase } from './phrases';

/** An import may bring a new program, but never changes one: live events would be called under the change. */
export async function resolveProgram(
  terminal: Terminal,
  api: ApiClient,
  argument: string,
): Promise<{ program: Program; isNew: boolean }> {
  const given = isProgramId(argument) ? undefined : await readProgramFile(terminal, argument);
  const held = (await api.call(listPrograms, {})).items.map(({ document }) => document);
  const namesake = held.find(({ id }) => id === (given?.id ?? argument));

  if (given === undefined) {
    if (namesake !== undefined) return { program: withEvents(namesake), isNew: false };
    const programIds = held.map(({ id }) => id);
    throw new InputError(phrase('program-neither-file-nor-held', { text: quote(argument), programIds }), '--program');
  }
  if (namesake === undefined || isDeepStrictEqual(namesake, given)) {
    return { program: given, isNew: namesake === undefined };
  }
  throw new InputError(phrase('imported-program-differs', { programId: given.id }), nameOf(argument));
}
