import { createReadStream, statSync } from 'node:fs';
import { InputError, locate } from '#domain';
import { codeOf, messageOf } from '#runtime';
import { showProgress } from '../output/terminal';

export const STANDARD_INPUT = '-';

const CHUNK_BYTES = 256 * 1024;

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'you may not read this file',
};

export function nameOf(path: string): string {
  return path === STANDARD_INPUT ? 'standard input' : path;
}

export function assertOneStandardInput(paths: readonly (string | undefined)[]): void {
  if (paths.filter((path) => path === STANDARD_INPUT).length > 1) {
    throw new InputError('only one file can be "-": standard input is read once');
  }
}

/** Hands a file's bytes to `read`, and puts the file's name in front of what it refuses. */
export async function readInputFile<Result>(
  path: string,
  read: (bytes: AsyncIterable<Buffer>) => Promise<Result>,
  name = nameOf(path),
): Promise<Result> {
  try {
    return await read(bytesOf(path, `Reading ${name}`));
  } catch (error) {
    throw locate(error, name);
  }
}

export async function* bytesOf(path: string, activity: string): AsyncGenerator<Buffer> {
  try {
    const size = path === STANDARD_INPUT ? 0 : statSync(path).size;
    const stream = path === STANDARD_INPUT ? process.stdin : createReadStream(path, { highWaterMark: CHUNK_BYTES });
    let bytes = 0;
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      yield chunk;
      bytes += chunk.length;
      showProgress(activity, () =>
        size > 0 ? `${Math.floor((bytes * 100) / size)}%` : `${Math.floor(bytes / 1e6)} MB`,
      );
    }
  } catch (error) {
    throw new InputError(CAUSES[String(codeOf(error))] ?? messageOf(error));
  }
}
