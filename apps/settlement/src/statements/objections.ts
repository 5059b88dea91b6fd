import type { Transaction } from '#database';
import type { StatementKey } from './statements';

/** The caller then has the contract's ledger reviewed. */
export function liftObjectionHold(tx: Transaction, { programId, contractId, period }: StatementKey): Promise<void> {
  return tx.run(
    'UPDATE objections SET is_holding = false WHERE (program_id, contract_id, period) = ($1, $2, $3) AND is_holding',
    [programId, contractId, period],
  );
}
