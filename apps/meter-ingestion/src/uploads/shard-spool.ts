import type { FileHandle } from 'node:fs/promises';
import { MOST_BATCH_PARTS, SHARD_COUNT, shardOf } from '#contracts';
import { inChunks, sum } from '#domain';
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
   * The runs in parts that fit in memory, each to be read before the next is asked for. A part has all runs of its sites,
   * in the order in which they were added. Small shards share one, since each part costs some queries.
   */
  async *parts(): AsyncGenerator<Part> {
    let small: Shard[] = [];
    for (const shard of this.byShard.values()) {
      if (small.length > 0 && sum([...small, shard].map(({ siteDays }) => siteDays)) > MOST_BATCH_PARTS) {
        yield this.runsOf(...small);
        small = [];
      }
      const needed = shard.siteDays / (LIMITS.siteDaysOfPart / 2);
      if (needed <= 1) small.push(shard);
      else yield* this.split(shard, Math.min(2 ** Math.ceil(Math.log2(needed)), SHARD_COUNT));
    }
    if (small.length > 0) yield this.runsOf(...small);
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

  private async *runsOf(...shards: Shard[]): Part {
    for (const { extents, unwritten } of shards) {
      for (const { position, length } of extents) {
        const read = await this.file?.read(Buffer.allocUnsafeSlow(length), 0, length, position);
        if (read?.bytesRead !== length) {
          throw new Error("An upload's scratch file is shorter than what was written to it");
        }
        yield unpackRuns(read.buffer);
      }
      yield unpackRuns(unwritten.bytes);
    }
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
