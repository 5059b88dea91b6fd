import { Injectable } from '@nestjs/common';
import { demandSummed } from '#contracts';
import { Database, type Sql } from '#database';
import { anyCovers, formatDay, itemAt, MISSING, parseDay, SLOTS_PER_DAY, sum, WHOLE_DAY } from '#domain';
import { Outbox } from '#messaging';
import { listBlocks, readSlotsOfBlocks, Worker } from '#service-kit';
import { InputsStore } from '../inputs/inputs.store';
import { DemandStore, type DueSum } from './demand.store';

/** Adds up the use of every directly sold contract, member or not, slot by slot and a shard at a time. */
@Injectable()
export class DemandSumming extends Worker {
  readonly name = 'summing demand';

  constructor(
    private readonly database: Database,
    private readonly outbox: Outbox,
    private readonly demand: DemandStore,
    private readonly inputs: InputsStore,
  ) {
    super();
  }

  hasWork(): Promise<boolean> {
    return this.demand.hasDue(this.database);
  }

  work(): Promise<boolean> {
    return this.database.transaction(async (tx) => {
      const due = await this.demand.takeDue(tx);
      if (due === undefined) return false;
      const { programId, listId } = due.request;
      const sums = await this.sumShard(tx, due);
      await this.outbox.add(tx, [demandSummed.of({ programId, listId, shard: due.shard, ...sums })]);
      return true;
    });
  }

  private async sumShard(
    sql: Sql,
    { shard, request }: DueSum,
  ): Promise<{ slotsWh: number[]; missingReadings: number }> {
    const slotsWh: number[] = [];
    let missingReadings = 0;
    const blocks = await listBlocks(sql, shard);
    const contracts = await this.inputs.loadContracts(sql, blocks);

    for (let day = parseDay(request.from); day <= parseDay(request.through); day += 1) {
      const date = formatDay(day);
      const sold = contracts.filter(({ directSaleDays }) => anyCovers(directSaleDays, date));
      const spans = blocks.map((block) => ({ block, days: [day, day] as const }));
      const readingsAt = await readSlotsOfBlocks(sql, spans, WHOLE_DAY);
      const days = sold.map(({ address }) => readingsAt(address).get(day)).filter((wh) => wh !== undefined);
      for (let slot = 0; slot < SLOTS_PER_DAY; slot += 1) {
        const readings = days.map((each) => itemAt(each, slot)).filter((reading) => reading !== MISSING);
        slotsWh.push(sum(readings));
        missingReadings += sold.length - readings.length;
      }
    }
    return { slotsWh, missingReadings };
  }
}
