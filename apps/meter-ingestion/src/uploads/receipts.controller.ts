import { Controller } from '@nestjs/common';
import {
  acceptUploads,
  getUpload,
  type InputOf,
  listUploads,
  type Page,
  type Receipt,
  type ResponseOf,
  toPage,
  type UploadSummary,
} from '#contracts';
import { Database } from '#database';
import { ConflictError } from '#domain';
import { found, Input, Serves } from '#service-kit';
import { findUploads, loadReceipt } from './receipts';
import { Uploads } from './uploads';

@Controller()
export class ReceiptsController {
  constructor(
    private readonly database: Database,
    private readonly uploads: Uploads,
  ) {}

  @Serves(listUploads)
  async list(@Input() { status, after, limit }: InputOf<typeof listUploads>): Promise<Page<UploadSummary>> {
    const which = 'status = coalesce($1, status) AND ($2::uuid IS NULL OR id < $2) ORDER BY id DESC LIMIT $3';
    return toPage(await findUploads(this.database, which, [status, after, limit + 1]), limit, ({ id }) => id);
  }

  @Serves(getUpload)
  get(@Input() { uploadId }: InputOf<typeof getUpload>): Promise<Receipt> {
    return loadReceipt(this.database, uploadId);
  }

  @Serves(acceptUploads)
  accept(@Input() { body: { uploadIds } }: InputOf<typeof acceptUploads>): Promise<ResponseOf<typeof acceptUploads>> {
    return this.uploads.afterCloses(async (tx) => {
      await this.uploads.accept(tx, uploadIds);
      const uploads = await findUploads(tx, 'id = ANY($1)', [uploadIds]);
      const items = uploadIds.map((id) =>
        found(
          uploads.find((each) => each.id === id.toLowerCase()),
          `upload ${id}`,
        ),
      );
      const dead = items.find(({ status }) => status === 'refused' || status === 'expired');
      if (dead !== undefined) {
        throw new ConflictError(`upload ${dead.id} is ${dead.status}; send it again`, 'uploadIds');
      }
      return { items };
    });
  }
}
