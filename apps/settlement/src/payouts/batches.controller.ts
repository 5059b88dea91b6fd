import { Controller, type StreamableFile } from '@nestjs/common';
import {
  approvePayoutBatch,
  type BatchPreview,
  cancelPayoutBatch,
  exportPayoutBatch,
  getPayoutBatch,
  type InputOf,
  listPayoutBatches,
  listTransfers,
  makePayoutBatch,
  type Page,
  type PayoutBatch,
  previewPayoutBatch,
  type Signer,
  toPage,
  type Transfer,
} from '#contracts';
import { Database } from '#database';
import { Actor, CurrentSigner, download, Input, Serves } from '#service-kit';
import { BatchesService } from './batches.service';
import { BatchesStore } from './batches.store';
import { TransfersStore } from './transfers.store';

@Controller()
export class BatchesController {
  constructor(
    private readonly database: Database,
    private readonly batches: BatchesService,
    private readonly store: BatchesStore,
    private readonly transfers: TransfersStore,
  ) {}

  @Serves(previewPayoutBatch)
  preview(@Input() { programId }: InputOf<typeof previewPayoutBatch>): Promise<BatchPreview> {
    return this.batches.preview(programId ?? null);
  }

  @Serves(makePayoutBatch)
  make(@Input() { body }: InputOf<typeof makePayoutBatch>, @CurrentSigner() signer: Signer): Promise<PayoutBatch> {
    return this.batches.make(body, signer);
  }

  @Serves(listPayoutBatches)
  async list(@Input() input: InputOf<typeof listPayoutBatches>): Promise<Page<PayoutBatch>> {
    return listPayoutBatches.response.parse(await this.store.list(this.database, input));
  }

  @Serves(getPayoutBatch)
  get(@Input() { batchId }: InputOf<typeof getPayoutBatch>): Promise<PayoutBatch> {
    return this.store.load(this.database, batchId);
  }

  @Serves(listTransfers)
  async listTransfers(@Input() { batchId, after = '', limit }: InputOf<typeof listTransfers>): Promise<Page<Transfer>> {
    await this.store.load(this.database, batchId);
    const transfers = await this.transfers.list(this.database, batchId, after, limit + 1);
    return toPage(transfers, limit, ({ customerId }) => customerId);
  }

  @Serves(approvePayoutBatch)
  approve(
    @Input() { batchId, body }: InputOf<typeof approvePayoutBatch>,
    @CurrentSigner() signer: Signer,
  ): Promise<PayoutBatch> {
    return this.batches.approve({ batchId, ...signer, expected: body?.expected });
  }

  @Serves(cancelPayoutBatch)
  cancel(@Input() { batchId, body }: InputOf<typeof cancelPayoutBatch>, @Actor() by: string): Promise<PayoutBatch> {
    return this.batches.cancel({ batchId, by, expected: body.expected }, body.reason);
  }

  @Serves(exportPayoutBatch)
  async export(
    @Input() { batchId, body }: InputOf<typeof exportPayoutBatch>,
    @Actor() by: string,
  ): Promise<StreamableFile> {
    return download(`${batchId}.txt`, await this.batches.export({ batchId, by, expected: body?.expected }));
  }
}
