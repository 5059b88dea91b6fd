import { pipeline } from 'node:stream';
import { crc32, createGunzip } from 'node:zlib';
import { type Entry, fromBufferPromise, type ZipFile } from 'yauzl';
import { InputError } from '#domain';
import { FileError } from '../inspection';
import type { Bytes } from './streams';

/** A zip has its list of contents at the end, so it is held whole, packed. What is in it is streamed. */
const MOST_ZIP_BYTES = 128_000_000;

export async function* gunzip(bytes: Bytes): AsyncGenerator<Uint8Array> {
  try {
    // A failure of either stream comes out of the iteration.
    yield* pipeline(bytes, createGunzip({ chunkSize: 256 * 1024 }), () => undefined);
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code?.startsWith('Z_') ? damaged('gzip', error) : error;
  }
}

/** The files in a zip, by their paths. */
export type ZipContents = ReadonlyMap<string, () => Bytes>;

export async function openZip(bytes: Bytes): Promise<ZipContents> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of bytes) {
    chunks.push(chunk);
    length += chunk.length;
    if (length > MOST_ZIP_BYTES) {
      throw new FileError(`a zip or a workbook may have ${MOST_ZIP_BYTES / 1e6} MB; send more as text or gzip`);
    }
  }

  const contents = new Map<string, () => Bytes>();
  try {
    const zip = await fromBufferPromise(Buffer.concat(chunks));
    for await (const entry of zip.eachEntry()) {
      const isClutter = /\/$|^__MACOSX\/|(^|\/)(\.DS_Store|Thumbs\.db)$/.test(entry.fileName);
      if (!isClutter) contents.set(entry.fileName, () => unzip(zip, entry));
    }
  } catch (error) {
    throw damaged('zip', error);
  }
  return contents;
}

async function* unzip(zip: ZipFile, entry: Entry): AsyncGenerator<Uint8Array> {
  if (entry.isEncrypted()) throw new FileError('the zip has a password; send it without');
  // yauzl does not check the sum, and a changed digit is still a number.
  let sum = 0;
  try {
    for await (const chunk of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
      sum = crc32(chunk, sum);
      yield chunk;
    }
  } catch (error) {
    throw damaged('zip', error);
  }
  if (sum !== entry.crc32) throw damaged('zip', new InputError(`${entry.fileName} fails its checksum`));
}

function damaged(format: string, cause: unknown): FileError {
  return new FileError(`the ${format} file is damaged or cut short (${(cause as Error).message})`);
}
