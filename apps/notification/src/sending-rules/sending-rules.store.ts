import { Injectable } from '@nestjs/common';
import type { SendingRules } from '#contracts';
import type { Sql, Transaction } from '#database';

const UNSET: SendingRules = {
  reminders: { eveningBefore: null, minutesBefore: null, channels: ['email', 'line'] },
  quietHours: null,
  lineMonthlyCap: null,
  revision: 0,
};

@Injectable()
export class SendingRulesStore {
  async inForce(sql: Sql): Promise<SendingRules> {
    const row = await sql.row<{ rules: SendingRules }>(
      'SELECT rules FROM sending_rules ORDER BY revision DESC LIMIT 1',
    );
    return row?.rules ?? UNSET;
  }

  add(tx: Transaction, rules: SendingRules): Promise<void> {
    return tx.run('INSERT INTO sending_rules VALUES ($1, $2)', [rules.revision, JSON.stringify(rules)]);
  }
}
