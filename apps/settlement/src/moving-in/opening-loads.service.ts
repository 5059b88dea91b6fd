import { createHash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { type InputOf, type loadOpening, nameOfActor, type OpeningLoad, type OpeningRow } from '#contracts';
import type { Transaction } from '#database';
import { ConflictError, InputError, isCampaign, type ProgramDocument, ZERO } from '#domain';
import { Clock, type Placed, Problem, type RecordBatches, requestPhrase } from '#service-kit';
import { GrantsStore } from '../bonuses/grants.store';
import { PeriodStatesService } from '../closes/period-states.service';
import { CatalogStore } from '../copies/catalog.store';
import { Copies } from '../copies/copies';
import { Ledger, LEDGER_LOCK } from '../ledger/ledger';
import { assertMeetsControls } from '../shared/control-totals';
import { MovingInStore } from './moving-in.store';
import { listedBonusIdsOf, type Load, takeOpeningRows } from './opening-rows';
import { phrase } from './phrases';

type LoadInput = InputOf<typeof loadOpening>;

@Injectable()
export class OpeningLoadsService {
  constructor(
    private readonly clock: Clock,
    private readonly copies: Copies,
    private readonly catalogs: CatalogStore,
    private readonly ledger: Ledger,
    private readonly periodStates: PeriodStatesService,
    private readonly grants: GrantsStore,
    private readonly store: MovingInStore,
  ) {}

  /** All rows are taken, or none. The same load again adds nothing. */
  load(input: LoadInput, batches: RecordBatches<OpeningRow>, by: string): Promise<OpeningLoad> {
    return this.copies.whenFresh((tx) =>
      tx.attempt(() => this.take(tx, input, batches, by), { isDryRun: input.dryRun }),
    );
  }

  private async take(
    tx: Transaction,
    input: LoadInput,
    batches: RecordBatches<OpeningRow>,
    by: string,
  ): Promise<OpeningLoad> {
    const { programId, loadId: id } = input;
    await tx.lock(LEDGER_LOCK);
    const load = await this.prepare(tx, input);
    const earlier = await this.store.findLoad(tx, programId, id);
    if (earlier !== null && input.expectsNew) {
      const refusal = phrase('opening-load-already-taken', { loadId: id, by: nameOfActor(earlier.receipt.loadedBy) });
      throw new Problem('changed', refusal, requestPhrase('query-parameter', { field: 'expectsNew' }));
    }

    const hash = createHash('sha256');
    let [rows, total] = [0, ZERO];
    for await (const batch of batches) {
      for (const { value } of batch) {
        hash.update(JSON.stringify(value));
        total = total.plus(value.amount).plus(value.kind === 'balance' ? value.tax : 0);
      }
      rows += batch.length;
      if (earlier === null) await this.post(tx, load, batch);
    }

    assertMeetsControls(input, rows, total);
    await this.assertBonusesAreRecorded(tx, load.program);
    const digest = hash.digest('hex');
    if (earlier?.digest === digest) return earlier.receipt;
    if (earlier !== null) {
      throw new ConflictError(
        phrase('opening-load-differs', { loadId: id }),
        requestPhrase('path-parameter', { field: 'loadId' }),
      );
    }

    const loadedAt = (await this.clock.now(tx)).toISOString();
    const receipt = { id, rows, total: total.toFixed(), loadedAt, loadedBy: by };
    await this.store.addLoad(tx, { programId, id, digest, receipt });
    return receipt;
  }

  private async prepare(tx: Transaction, { programId, loadId: id }: LoadInput): Promise<Load> {
    const catalog = await this.catalogs.load(tx);
    const cutOverOn = catalog.cutOverOf(programId);
    if (cutOverOn === null) throw new ConflictError(phrase('cut-over-not-set', { programId }));
    const program = catalog.programOn(programId, cutOverOn);
    const hasCampaign = program.kind === 'demand-response' && isCampaign(program);
    const isCampaignOpen = hasCampaign && !(await this.periodStates.isCampaignOver(tx, catalog, programId));
    return { id, cutOverOn, program, isCampaignOpen };
  }

  private post(tx: Transaction, load: Load, rows: readonly Placed<OpeningRow>[]): Promise<void> {
    const contractIds = rows.map(({ value }) => value.contractId);
    return this.ledger.edit(tx, contractIds, async (books) => {
      const granted = await this.grants.ofContracts(tx, load.program.id, contractIds);
      await this.grants.add(tx, takeOpeningRows(books, load, rows, granted));
    });
  }

  /** Without its record, a bonus that is still owed would be granted a second time. */
  private async assertBonusesAreRecorded(tx: Transaction, program: ProgramDocument): Promise<void> {
    const unrecorded = await this.grants.findUnrecorded(tx, program.id, listedBonusIdsOf(program));
    if (unrecorded !== undefined) throw new InputError(phrase('opening-bonus-row-missing', unrecorded));
  }
}
