import { createHash, type Hash } from 'node:crypto';
import type { Readable } from 'node:stream';
import { Controller } from '@nestjs/common';
import { acceptUploads, getUpload, type InputOf, type Receipt, type ResponseOf, uploadReadings } from '#contracts';
import { Database, type Sql } from '#database';
import { assertSupplyPoint } from '#domain';
import { DayCollector, readReadings } from '#meter-files';
import { BodyStream, Input, Problem, Serves, type StreamedBody } from '#service-kit';
import { CloseMarking } from '../closes/close-marking';
import { nameListItem, runsOfList } from './reading-list';
import { ShardSpool } from './shard-spool';
import { uploadEntity } from './upload.entity';
import { Uploads } from './uploads';

type UploadInput = InputOf<typeof uploadReadings>;

@Controller()
export class UploadsController {
  constructor(
    private readonly database: Database,
    private readonly uploads: Uploads,
    private readonly closes: CloseMarking,
  ) {}

  @Serves(uploadReadings)
  async upload(@Input() input: UploadInput, @BodyStream() stream: StreamedBody | undefined): Promise<Receipt> {
    const csv = stream?.bytes;
    const spool = new ShardSpool();
    try {
      const digest = await spoolBody(spool, input, csv);
      const id =
        (await findEarlier(this.database, input, digest)) ??
        (await this.checkAndHold(spool, input, digest, csv ? undefined : nameListItem));
      if (!input.hold) await this.acceptAfterCloses([id]);
      return await this.uploads.receipt(this.database, id);
    } finally {
      // After a bad row the rest is read and dropped, or the sender would never get to read the answer.
      csv?.resume();
      await spool.close();
    }
  }

  @Serves(getUpload)
  get(@Input() { uploadId }: InputOf<typeof getUpload>): Promise<Receipt> {
    return this.uploads.receipt(this.database, uploadId);
  }

  @Serves(acceptUploads)
  async accept(@Input() { body }: InputOf<typeof acceptUploads>): Promise<ResponseOf<typeof acceptUploads>> {
    const receipts = (): Promise<Receipt[]> =>
      Promise.all(body.uploadIds.map((id) => this.uploads.receipt(this.database, id)));
    // Refuses an unknown id before any is accepted.
    await receipts();
    await this.acceptAfterCloses(body.uploadIds);
    return { items: await receipts() };
  }

  private async acceptAfterCloses(ids: readonly string[]): Promise<void> {
    await this.closes.awaitCuts();
    await this.database.transaction((tx) => this.uploads.accept(tx, ids));
  }

  private async checkAndHold(
    spool: ShardSpool,
    input: UploadInput,
    digest: string,
    nameLine: typeof nameListItem | undefined,
  ): Promise<string> {
    const id = await this.uploads.open(this.database, input);
    try {
      for (const shard of spool.shards) {
        const collector = new DayCollector(nameLine);
        await spool.forEachRun(shard, (run) => collector.add(run));
        await this.uploads.stage(this.database, id, [...collector.days()]);
      }
      return await this.database.transaction(async (tx) => {
        // A retry may have run alongside, and finished first.
        await tx.lock(`upload ${input['idempotency-key'] ?? id}`);
        const earlier = await findEarlier(tx, input, digest);
        if (earlier === undefined) await this.uploads.hold(tx, id, input['idempotency-key'], digest);
        return earlier ?? id;
      });
    } finally {
      await this.uploads.discardIfStaging(this.database, id);
    }
  }
}

/** Reads the whole body into the spool, and resolves to its digest. */
async function spoolBody(
  spool: ShardSpool,
  { body, rank, revision }: UploadInput,
  csv: Readable | undefined,
): Promise<string> {
  const hash = createHash('sha256').update(`${rank} ${revision}\n`);
  if (csv !== undefined) {
    const bytes = hashing(csv.iterator({ destroyOnReturn: false }), hash);
    for await (const runs of readReadings(bytes, { assertSite: assertSupplyPoint })) await spool.add(runs);
  } else {
    hash.update(JSON.stringify(body));
    await spool.add(runsOfList(body));
  }
  return hash.digest('hex');
}

async function* hashing(bytes: AsyncIterable<Buffer>, hash: Hash): AsyncGenerator<Buffer> {
  for await (const chunk of bytes) {
    hash.update(chunk);
    yield chunk;
  }
}

async function findEarlier(sql: Sql, input: UploadInput, digest: string): Promise<string | undefined> {
  const idempotencyKey = input['idempotency-key'];
  const earlier = idempotencyKey === undefined ? null : await sql.entities.findOneBy(uploadEntity, { idempotencyKey });
  if (earlier === null || earlier.digest === digest) return earlier?.id;
  throw Problem.of('conflict', [
    { place: 'header idempotency-key', reason: `upload ${earlier.id} has this key, and other content` },
  ]);
}
