import { Injectable } from '@nestjs/common';
import type { HistoryEntry } from '#contracts';
import type { Sql, Transaction } from '#database';
import { NO_ASSUMPTIONS, type ValueAssumptions } from '#domain';

interface Stored {
  readonly assumptions: ValueAssumptions;
  readonly history: HistoryEntry[];
}

@Injectable()
export class AssumptionsStore {
  async load(sql: Sql, programId: string): Promise<Stored> {
    const stored = await sql.row<Stored>('SELECT assumptions, history FROM value_assumptions WHERE program_id = $1', [
      programId,
    ]);
    return stored ?? { assumptions: NO_ASSUMPTIONS, history: [] };
  }

  save(tx: Transaction, programId: string, { assumptions, history }: Stored): Promise<void> {
    return tx.run(
      'INSERT INTO value_assumptions VALUES ($1, $2, $3) ON CONFLICT (program_id) DO UPDATE SET assumptions = $2, history = $3',
      [programId, JSON.stringify(assumptions), JSON.stringify(history)],
    );
  }
}
