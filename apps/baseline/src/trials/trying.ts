import { Injectable } from '@nestjs/common';
import { Database, type Sql } from '#database';
import { areaOf, itemAt, reachInDays, slotsCovering, slotsReadFor } from '#domain';
import { storedSentence } from '#i18n';
import { failureOf } from '#messaging';
import { WhatIf, type WhatIfData } from '#reporting';
import { Clock, Worker } from '#service-kit';
import { InputsStore } from '../inputs/inputs.store';
import { SiteHistoriesStore } from '../measurements/site-histories.store';
import { DueMeasurementsStore } from '../queue/due-measurements.store';
import { checkPlan } from './trial-plan';
import { type StoredTrial, TrialsStore } from './trials.store';

/** Runs trials a block at a time, and only while no real measurement waits. */
@Injectable()
export class Trying extends Worker {
  readonly name = 'running trials';

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly due: DueMeasurementsStore,
    private readonly inputs: InputsStore,
    private readonly histories: SiteHistoriesStore,
    private readonly store: TrialsStore,
  ) {
    super();
  }

  async hasWork(): Promise<boolean> {
    const { database } = this;
    return (
      (await this.store.hasRunning(database)) &&
      (await this.due.nextShard(database, await this.clock.now())) === undefined
    );
  }

  work(): Promise<boolean> {
    return this.database.transaction(async (tx) => {
      const trial = await this.store.lockNext(tx);
      if (trial === undefined) return false;
      const failure = await failureOf(tx, async () => this.store.advance(tx, trial.id, await this.tryBlock(tx, trial)));
      if (failure !== undefined) {
        await this.store.fail(tx, trial.id, failure.errorPhrase ?? storedSentence(failure.error));
      }
      return true;
    });
  }

  private async tryBlock(sql: Sql, { plan, eventKeys, blocks, doneBlocks, tally }: StoredTrial): Promise<WhatIfData> {
    const { program, events, days } = checkPlan(plan);
    const block = itemAt(blocks, doneBlocks);
    const span = { block, days: [days[0] - reachInDays(program.baseline), days[1]] as const };
    const slots = slotsCovering(events.map((event) => slotsReadFor(program.baseline, event)));
    const calls = await this.inputs.loadCalls(sql, [block], eventKeys);
    const called = new Set(calls.filter(({ isWithdrawn }) => !isWithdrawn).map(({ address }) => address));

    const whatIf = new WhatIf(program, events, plan.responsePercent, tally ?? undefined);
    for (const { supplyPoint, address, site } of await this.histories.loadBlock(sql, program.id, span, slots)) {
      if (eventKeys.length === 0 || called.has(address)) whatIf.add(areaOf(supplyPoint), site);
    }
    return whatIf.data;
  }
}
