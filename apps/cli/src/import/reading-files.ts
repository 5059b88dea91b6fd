import { createHash, type Hash } from 'node:crypto';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { type ApiClient, ApiError } from '#api-client';
import { uploadReadings } from '#contracts';
import { assertSupplyPoint, InputError } from '#domain';
import { hashing, readReadings } from '#meter-files';
import { bytesOf, nameOf, readFile, STANDARD_INPUT } from '../files/input-file';

interface ReadingFile {
  readonly name: string;
  readonly path: string;
}

/** An import's readings. They are streamed twice, to learn their sites and to upload them, and never held in memory. */
export class ReadingFiles {
  readonly sites = new Set<string>();
  private readonly files: ReadingFile[] = [];
  private readonly hash: Hash = createHash('sha256');

  static async scan(paths: readonly string[]): Promise<ReadingFiles> {
    const readings = new ReadingFiles();
    for (const path of paths) await readings.add({ name: nameOf(path), path: await rereadable(path) });
    return readings;
  }

  /** Has the platform check each file and keep it unapplied. The same import again gets the same uploads back. */
  async hold(api: ApiClient, programId: string): Promise<string[]> {
    const digest = this.hash.copy().digest('hex');
    const uploadIds: string[] = [];
    for (const [index, { name, path }] of this.files.entries()) {
      const input = { hold: 'true', 'idempotency-key': `import:${programId}:${digest}:${index}`, body: undefined };
      const stream = { mediaType: 'text/csv', bytes: Readable.from(bytesOf(path, `Uploading ${name}`)) };
      const { id } = await api.call(uploadReadings, input, { stream }).catch((error: unknown) => {
        throw error instanceof ApiError && error.problem.status === 422
          ? new InputError(`${name}, ${error.message}`)
          : error;
      });
      uploadIds.push(id);
    }
    return uploadIds;
  }

  private async add(file: ReadingFile): Promise<void> {
    const scan = async (bytes: AsyncIterable<Buffer>): Promise<void> => {
      for await (const runs of readReadings(hashing(bytes, this.hash), { assertSite: assertSupplyPoint })) {
        for (const { site } of runs) this.sites.add(site);
      }
    };
    await readFile(file.path, scan, file.name);
    this.files.push(file);
  }
}

/** A pipe can be read only once, so it is copied to a file that lasts as long as this process. */
async function rereadable(path: string): Promise<string> {
  if (path !== STANDARD_INPUT && statSync(path, { throwIfNoEntry: false })?.isFile() !== false) return path;
  const folder = mkdtempSync(join(tmpdir(), 'setsuden-import-'));
  process.once('exit', () => rmSync(folder, { recursive: true }));
  process.once('SIGINT', () => process.exit(130));
  const copy = join(folder, 'readings');
  await readFile(path, (bytes) => writeFile(copy, bytes));
  return copy;
}
