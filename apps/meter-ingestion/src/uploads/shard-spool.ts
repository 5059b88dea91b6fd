import type { FileHandle } from 'node:fs/promises';
import { SHARD_COUNT, shardOf } from '#contracts';
import { inChunks } from '#domain';
import { LIMITS, type ReadingRun } from '#meter-files';
import { openScratchFile } from '#runtime';
import { PackedRuns, unpackRuns } from './packed-runs';

const MOST_BYTES_IN_MEMORY = 16_000_000;
const RUNS_IN_A_BATCH = 2000;

export type Part = AsyncIterable<Iterable<ReadingRun>>;

interface Shard {
  readonly extents: { readonly position: number; readonly length: number }[];
  readonly unwritten: PackedRuns;
  /** No fewer than it has: a day whose runs are apart counts again. */
  siteDays: number;
}

/** Sorts an upload of any size by shard, through a scratch file, so that it can be checked a part at a time. */
export class ShardSpool {
  private readonly byShard = new Map<number, Shard>();
  private bytesInMemory = 0;
  private file: FileHandle | undefined;
  private fileLength = 0;

  constructor(private readonly shardOfSite: (site: string) => number = shardOf) {}

  async add(runs: readonly ReadingRun[]): Promise<void> {
    let shard: Shard | undefined;
    let last: ReadingRun | undefined;
    for (const run of runs) {
      if (shard === undefined || run.site !== last?.site) shard = this.shardFor(run.site);
      if (run.site !== last?.site || run.day !== last.day) shard.siteDays += 1;
      this.bytesInMemory += shard.unwritten.add(run);
      last = run;
    }
    if (this.bytesInMemory > MOST_BYTES_IN_MEMORY) await this.spill();
  }

  /**
   * The runs in parts that fit in memory, each to be read before the next is asked for. A part is of one shard, and has
   * all runs of its sites, in the order in which they were added.
   */
  async *parts(): AsyncGenerator<Part> {
    for (const shard of this.byShard.values()) {
      const needed = shard.siteDays / (LIMITS.siteDaysOfPart / 2);
      if (needed <= 1) yield this.runsOf(shard);
      else yield* this.split(shard, Math.min(2 ** Math.ceil(Math.log2(needed)), SHARD_COUNT));
    }
  }

  async close(): Promise<void> {
    await this.file?.close();
  }

  private shardFor(site: string): Shard {
    const number = this.shardOfSite(site);
    const shard = this.byShard.get(number) ?? { extents: [], unwritten: new PackedRuns(), siteDays: 0 };
    this.byShard.set(number, shard);
    return shard;
  }

  /** `count` divides the number of shards, so that the parts come out even. */
  private async *split(shard: Shard, count: number): AsyncGenerator<Part> {
    // With other characters in front, the sites of one shard scatter anew.
    const finer = new ShardSpool((site) => shardOf(`part ${site}`) % count);
    try {
      for await (const runs of this.runsOf(shard)) {
        for (const some of inChunks(runs, RUNS_IN_A_BATCH)) await finer.add(some);
      }
      for (const part of finer.byShard.values()) yield finer.runsOf(part);
    } finally {
      await finer.close();
    }
  }

  private async *runsOf({ extents, unwritten }: Shard): Part {
    for (const { position, length } of extents) {
      const read = await this.file?.read(Buffer.allocUnsafeSlow(length), 0, length, position);
      if (read?.bytesRead !== length) {
        throw new Error("An upload's scratch file is shorter than what was written to it");
      }
      yield unpackRuns(read.buffer);
    }
    yield unpackRuns(unwritten.bytes);
  }

  private async spill(): Promise<void> {
    this.file ??= await openScratchFile();
    for (const shard of this.byShard.values()) {
      const { bytes } = shard.unwritten;
      await this.file.appendFile(bytes);
      shard.extents.push({ position: this.fileLength, length: bytes.length });
      shard.unwritten.clear();
      this.fileLength += bytes.length;
    }
    this.bytesInMemory = 0;
  }
}
