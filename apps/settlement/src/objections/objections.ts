import { type Objection, raiseObjection } from '#contracts';
import type { Transaction } from '#database';
import type { StatementKey } from '../statements/statements';

export async function findObjection(tx: Transaction, programId: string, id: string): Promise<Objection | undefined> {
  const row = await tx.row('SELECT * FROM objections WHERE program_id = $1 AND id = $2', [programId, id]);
  return raiseObjection.response.optional().parse(row);
}

/** The caller then has the contract's ledger reviewed. */
export function liftObjectionHold(tx: Transaction, { programId, contractId, period }: StatementKey): Promise<void> {
  return tx.run(
    'UPDATE objections SET is_holding = false WHERE (program_id, contract_id, period) = ($1, $2, $3) AND is_holding',
    [programId, contractId, period],
  );
}
