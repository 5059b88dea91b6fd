import { createReadStream, statSync } from 'node:fs';
import { InputError, locate, type Place } from '#domain';
import type { Phrase, Wording } from '#i18n';
import { causeOf, codeOf } from '#runtime';
import type { Terminal } from '../output/terminal';
import { phrase } from './phrases';

export const STANDARD_INPUT = '-';

const CHUNK_BYTES = 256 * 1024;

const CAUSES: Record<string, Phrase> = {
  ENOENT: phrase('no-such-file'),
  EISDIR: phrase('file-is-a-folder'),
  EACCES: phrase('file-not-permitted'),
};

export function nameOf(path: string): Place {
  return path === STANDARD_INPUT ? phrase('standard-input') : path;
}

export function assertOneStandardInput(paths: readonly (string | undefined)[]): void {
  if (paths.filter((path) => path === STANDARD_INPUT).length > 1) {
    throw new InputError(phrase('standard-input-given-twice'));
  }
}

/** Hands a file's bytes to `read`, and puts the file's name in front of what it refuses. */
export async function readInputFile<Result>(
  terminal: Terminal,
  path: string,
  read: (bytes: AsyncIterable<Buffer>) => Promise<Result>,
  name = nameOf(path),
): Promise<Result> {
  try {
    const shown = terminal.word(name);
    return await read(bytesOf(terminal, path, { en: `Reading ${shown}`, ja: `${shown} を読み込み中` }));
  } catch (error) {
    throw locate(error, name);
  }
}

export async function* bytesOf(terminal: Terminal, path: string, activity: Wording): AsyncGenerator<Buffer> {
  try {
    const size = path === STANDARD_INPUT ? 0 : statSync(path).size;
    const stream =
      path === STANDARD_INPUT ? terminal.surroundings.stdin : createReadStream(path, { highWaterMark: CHUNK_BYTES });
    let bytes = 0;
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      yield chunk;
      bytes += chunk.length;
      terminal.showProgress(activity, () =>
        size > 0 ? `${Math.floor((bytes * 100) / size)}%` : `${Math.floor(bytes / 1e6)} MB`,
      );
    }
  } catch (error) {
    throw new InputError(CAUSES[String(codeOf(error))] ?? phrase('file-read-failed', { cause: causeOf(error) }));
  }
}
