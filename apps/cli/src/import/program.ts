import { isDeepStrictEqual } from 'node:util';
import type { ApiClient } from '#api-client';
import { listPrograms } from '#contracts';
import { InputError, type Program, quote, withEvents } from '#domain';
import { nameOf } from '../files/input-file';
import { isProgramId, readProgramFile } from '../files/program-file';

/** An import may bring a new program, but never changes one: live events would be called under the change. */
export async function resolveProgram(api: ApiClient, argument: string): Promise<{ program: Program; isNew: boolean }> {
  const given = isProgramId(argument) ? undefined : await readProgramFile(argument);
  const held = (await api.call(listPrograms, {})).items.map(({ document }) => document);
  const namesake = held.find(({ id }) => id === (given?.id ?? argument));

  if (given === undefined) {
    if (namesake !== undefined) return { program: withEvents(namesake), isNew: false };
    const ids = held.map(({ id }) => id).join(', ');
    throw new InputError(`${quote(argument)} is neither a file nor one of the platform's ${ids}`, '--program');
  }
  if (namesake === undefined || isDeepStrictEqual(namesake, given)) {
    return { program: given, isNew: namesake === undefined };
  }
  throw new InputError(
    `the platform's ${given.id} has other rules; choose another id, or publish this version with PUT /v1/programs/${given.id}`,
    nameOf(argument),
  );
}
