import { Injectable } from '@nestjs/common';
import type { LineAllowance } from '#contracts';
import { Database, type Sql } from '#database';
import { monthOf } from '#domain';
import { Clock } from '#service-kit';
import { SendingRulesStore } from '../sending-rules/sending-rules.store';
import { LineApi } from './line-api';
import { LineUsageStore } from './line-usage.store';

/** Holds a month's messages to the operator's cap. One counts from when it is packed, unless LINE then refuses it. */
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
    const { sent, cap } = await this.own(sql);
    return Math.max((cap ?? Infinity) - sent, 0);
  }

  async spend(sql: Sql, messages: number): Promise<void> {
    if (messages !== 0) await this.usage.add(sql, monthOf(await this.clock.today(sql)), messages);
  }

  async allowance(): Promise<LineAllowance> {
    const [own, quota] = [await this.own(this.database), await this.line.quota()];
    const left = Math.min((own.cap ?? Infinity) - own.sent, (quota?.limit ?? Infinity) - (quota?.used ?? 0));
    return { ...own, quota, left: left === Infinity ? null : Math.max(left, 0) };
  }

  private async own(sql: Sql): Promise<Pick<LineAllowance, 'sent' | 'cap'>> {
    const sent = await this.usage.of(sql, monthOf(await this.clock.today(sql)));
    return { sent, cap: (await this.rules.inForce(sql)).lineMonthlyCap };
  }
}
