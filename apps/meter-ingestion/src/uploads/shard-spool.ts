import type { FileHandle } from 'node:fs/promises';
import { shardOf } from '#contracts';
import { groupBy } from '#domain';
import type { ReadingRun } from '#meter-files';
import { openScratchFile } from '#runtime';
import { packRuns, unpackRuns } from './packed-runs';

const MOST_BYTES_IN_MEMORY = 16_000_000;

interface Shard {
  readonly extents: { readonly position: number; readonly length: number }[];
  unwritten: Buffer[];
}

/** Sorts an upload of any size by shard, through a scratch file, so that it can be checked a shard at a time. */
export class ShardSpool {
  private readonly byShard = new Map<number, Shard>();
  private bytesInMemory = 0;
  private file: FileHandle | undefined;
  private fileLength = 0;

  get shards(): number[] {
    return [...this.byShard.keys()];
  }

  async add(runs: readonly ReadingRun[]): Promise<void> {
    for (const [number, runsOfShard] of groupBy(runs, ({ site }) => shardOf(site))) {
      const shard = this.byShard.get(number) ?? { extents: [], unwritten: [] };
      const bytes = packRuns(runsOfShard);
      shard.unwritten.push(bytes);
      this.byShard.set(number, shard);
      this.bytesInMemory += bytes.length;
    }
    if (this.bytesInMemory > MOST_BYTES_IN_MEMORY) await this.spill();
  }

  /** A shard's runs, in the order in which they were added. */
  async forEachRun(number: number, visit: (run: ReadingRun) => void): Promise<void> {
    const { extents = [], unwritten = [] } = this.byShard.get(number) ?? {};
    for (const { position, length } of extents) {
      const read = await this.file?.read(Buffer.allocUnsafe(length), 0, length, position);
      if (read?.bytesRead !== length) {
        throw new Error("An upload's scratch file is shorter than what was written to it");
      }
      for (const run of unpackRuns(read.buffer)) visit(run);
    }
    for (const bytes of unwritten) for (const run of unpackRuns(bytes)) visit(run);
  }

  async close(): Promise<void> {
    await this.file?.close();
  }

  private async spill(): Promise<void> {
    this.file ??= await openScratchFile();
    for (const shard of this.byShard.values()) {
      const bytes = Buffer.concat(shard.unwritten);
      await this.file.appendFile(bytes);
      shard.extents.push({ position: this.fileLength, length: bytes.length });
      shard.unwritten = [];
      this.fileLength += bytes.length;
    }
    this.bytesInMemory = 0;
  }
}
