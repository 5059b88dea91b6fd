import { Injectable } from '@nestjs/common';
import type { LineAllowance } from '#contracts';
import { Database, type Sql } from '#database';
import { monthOf } from '#domain';
import { Clock } from '#service-kit';
import { SendingRulesStore } from '../sending-rules/sending-rules.store';
import { LineApi } from './line-api';
import { LineUsageStore } from './line-usage.store';

/** Holds a month's messages to the operator's cap. One counts once LINE has taken it, and keeps its room until then. */
@Injectable()
export class LineBudget {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly rules: SendingRulesStore,
    private readonly usage: LineUsageStore,
    private readonly line: LineApi,
  ) {}

  async room(sql: Sql): Promise<number> {
    const { lineMonthlyCap } = await this.rules.inForce(sql);
    if (lineMonthlyCap === null) return Infinity;
    return Math.max(lineMonthlyCap - (await this.usage.withThoseUnderWay(sql, await this.month(sql))), 0);
  }

  async spend(sql: Sql, messages: number): Promise<void> {
    if (messages > 0) await this.usage.add(sql, await this.month(sql), messages);
  }

  async allowance(): Promise<LineAllowance> {
    const sent = await this.usage.of(this.database, await this.month(this.database));
    const [{ lineMonthlyCap: cap }, quota] = [await this.rules.inForce(this.database), await this.line.quota()];
    const left = Math.min((cap ?? Infinity) - sent, (quota?.limit ?? Infinity) - (quota?.used ?? 0));
    return { sent, cap, quota, left: left === Infinity ? null : Math.max(left, 0) };
  }

  private async month(sql: Sql): Promise<string> {
    return monthOf(await this.clock.today(sql));
  }
}
