import { createHash } from 'node:crypto';
import { Controller } from '@nestjs/common';
import { type InputOf, loadOpening, type OpeningLoad, type OpeningRow, openingRowSchema } from '#contracts';
import { insertRows, type Transaction } from '#database';
import { ConflictError, InputError, isCampaign, ZERO } from '#domain';
import {
  Actor,
  BodyStream,
  Clock,
  Input,
  type RecordBatches,
  Serves,
  type StreamedBody,
  withRecords,
} from '#service-kit';
import { isCampaignOver } from '../closes/closes';
import { Catalog } from '../copies/catalog';
import { Copies } from '../copies/copies';
import { Ledger, LEDGER_LOCK } from '../ledger/ledger';
import { assertBonusesAreRecorded, takeOpeningRows } from './opening-rows';

type LoadInput = InputOf<typeof loadOpening>;

@Controller()
export class OpeningLoadsController {
  constructor(
    private readonly clock: Clock,
    private readonly copies: Copies,
    private readonly ledger: Ledger,
  ) {}

  @Serves(loadOpening)
  load(
    @Input() input: LoadInput,
    @BodyStream() file: StreamedBody | undefined,
    @Actor() by: string,
  ): Promise<OpeningLoad> {
    return withRecords(file ?? { list: 'rows', values: input.body.rows }, openingRowSchema, (batches) =>
      this.copies.whenFresh((tx) => this.take(tx, input, batches, by)),
    );
  }

  private async take(
    tx: Transaction,
    input: LoadInput,
    batches: RecordBatches<OpeningRow>,
    by: string,
  ): Promise<OpeningLoad> {
    const { programId, loadId: id, controlRows, controlTotal } = input;
    await tx.lock(LEDGER_LOCK);
    const catalog = await Catalog.load(tx);
    const cutOverOn = catalog.cutOverOf(programId);
    if (cutOverOn === null) throw new ConflictError(`${programId} has no cut-over date; set that first`);
    const program = catalog.programOn(programId, cutOverOn);
    const hasCampaign = program.kind === 'demand-response' && isCampaign(program);
    const isCampaignOpen = hasCampaign && !(await isCampaignOver(tx, catalog, programId));
    const load = { id, cutOverOn, program, isCampaignOpen };
    const earlier = await tx.row<{ digest: string; receipt: OpeningLoad }>(
      'SELECT * FROM opening_loads WHERE program_id = $1 AND id = $2',
      [programId, id],
    );

    const hash = createHash('sha256');
    let [rows, total] = [0, ZERO];
    for await (const batch of batches) {
      for (const { value } of batch) {
        hash.update(JSON.stringify(value));
        total = total.plus(value.amount).plus(value.kind === 'balance' ? value.tax : 0);
      }
      rows += batch.length;
      const contractIds = batch.map(({ value }) => value.contractId);
      if (earlier === undefined) {
        await this.ledger.edit(tx, contractIds, (books) => takeOpeningRows(tx, books, load, batch));
      }
    }

    if (rows !== controlRows) {
      throw new InputError(`is ${controlRows}, but there are ${rows} rows`, 'query parameter controlRows');
    }
    if (!total.equals(controlTotal)) {
      throw new InputError(
        `is ${controlTotal}, but the rows add up to ${total.toFixed()}`,
        'query parameter controlTotal',
      );
    }
    await assertBonusesAreRecorded(tx, program);
    const digest = hash.digest('hex');
    if (earlier?.digest === digest) return earlier.receipt;
    if (earlier !== undefined) {
      throw new ConflictError(`load ${id} is on record with other rows`, 'path parameter loadId');
    }

    const receipt = {
      id,
      rows,
      total: total.toFixed(),
      loadedAt: (await this.clock.now(tx)).toISOString(),
      loadedBy: by,
    };
    await insertRows(tx, 'opening_loads', [{ programId, id, digest, receipt }]);
    return receipt;
  }
}
