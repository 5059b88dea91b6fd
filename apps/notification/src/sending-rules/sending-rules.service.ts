import { Injectable } from '@nestjs/common';
import type { InputOf, SendingRules, setSendingRules } from '#contracts';
import { Database } from '#database';
import { refuseIfChanged } from '#service-kit';
import { HeldStore } from '../deliveries/held.store';
import { SendingRulesStore } from './sending-rules.store';

@Injectable()
export class SendingRulesService {
  constructor(
    private readonly database: Database,
    private readonly rules: SendingRulesStore,
    private readonly held: HeldStore,
  ) {}

  get(): Promise<SendingRules> {
    return this.rules.inForce(this.database);
  }

  set({ expected, ...wanted }: InputOf<typeof setSendingRules>['body']): Promise<SendingRules> {
    return this.database.transaction(async (tx) => {
      await tx.lock('sending rules');
      const { revision, quietHours } = await this.rules.inForce(tx);
      refuseIfChanged(expected, { revision: { name: { en: 'the revision', ja: '設定の版' }, now: revision } });
      const rules = { ...wanted, revision: revision + 1 };
      await this.rules.add(tx, rules);
      // What could wait for the old end may not be able to wait for the new one. The rest is held again.
      if (quietHours?.until !== wanted.quietHours?.until) await this.held.release(tx);
      return rules;
    });
  }
}
