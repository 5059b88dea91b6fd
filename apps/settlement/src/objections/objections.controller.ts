import { randomUUID } from 'node:crypto';
import { Controller } from '@nestjs/common';
import {
  type InputOf,
  listObjections,
  type MemberAccess,
  type Objection,
  type Page,
  raiseObjection,
  raiseOwnObjection,
  type ResponseOf,
} from '#contracts';
import { Database, insertRows, type Transaction } from '#database';
import { ConflictError, dateOf, InputError, type IsoDate } from '#domain';
import { Actor, Clock, CurrentMember, Input, ProgramCopies, refuseIfDifferent, Serves } from '#service-kit';
import { factInSql } from '../copies/contracts';
import { LEDGER_LOCK } from '../ledger/ledger';
import { pageByPosition } from '../positions';
import type { StatementKey, StoredStatement } from '../statements/statements';
import { findObjection } from './objections';

@Controller()
export class ObjectionsController {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly programs: ProgramCopies,
  ) {}

  @Serves(raiseObjection)
  raise(@Input() input: InputOf<typeof raiseObjection>, @Actor() by: string): Promise<Objection> {
    return this.record(input, by, null);
  }

  @Serves(raiseOwnObjection)
  async raiseOwn(
    @Input() { programId, contractId, body }: InputOf<typeof raiseOwnObjection>,
    @CurrentMember() { takenOverOn }: MemberAccess,
    @Actor() by: string,
  ): Promise<ResponseOf<typeof raiseOwnObjection>> {
    const raised = await this.record({ programId, body: { ...body, id: randomUUID(), contractId } }, by, takenOverOn);
    return raiseOwnObjection.response.parse(raised);
  }

  @Serves(listObjections)
  async list(@Input() input: InputOf<typeof listObjections>): Promise<Page<Objection>> {
    const { programId, contractId, period, status } = input;
    await this.programs.known(programId);
    const where = { programId, contractId, period, status };
    return pageByPosition(this.database, listObjections, input, { query: 'SELECT * FROM objections', where });
  }

  private async record(
    { programId, body }: InputOf<typeof raiseObjection>,
    by: string,
    takenOverOn: IsoDate | null,
  ): Promise<Objection> {
    await this.programs.known(programId);
    return this.database.transaction(async (tx) => {
      await tx.lock(LEDGER_LOCK);
      const earlier = await findObjection(tx, programId, body.id);
      if (earlier !== undefined) {
        refuseIfDifferent(earlier, body, `objection ${body.id}`);
        return earlier;
      }

      const today = await this.clock.today(tx);
      const { receivedOn = today } = body;
      if (receivedOn > today) throw new InputError('cannot be in the future', 'receivedOn');
      const { revision } = await statementOpenOn(tx, { programId, ...body }, receivedOn, takenOverOn);
      const history = [await this.clock.record(tx, { by, action: 'raise', reason: null })];
      const objection: Objection = {
        ...body,
        programId,
        statementRevision: revision,
        receivedOn,
        status: 'open',
        history,
      };
      const customerId = await tx.value(`SELECT ${factInSql('$1', '$2::date', 'customerId')}`, [
        body.contractId,
        receivedOn,
      ]);
      await insertRows(tx, 'objections', [{ ...objection, customerId, isHolding: true }]);
      return objection;
    });
  }
}

/** The statement that a member could object to on a day. A successor cannot object to a predecessor's. */
async function statementOpenOn(
  tx: Transaction,
  { programId, contractId, period }: StatementKey,
  date: IsoDate,
  takenOverOn: IsoDate | null,
): Promise<StoredStatement> {
  const [isTheirs, key] = ['(program_id, contract_id, period) = ($1, $2, $3)', [programId, contractId, period]];
  const open = await tx.row<{ id: string }>(`SELECT id FROM objections WHERE ${isTheirs} AND is_holding`, key);
  if (open !== undefined) {
    throw new ConflictError(`objection ${open.id} to this statement is still being dealt with`, 'id');
  }

  const statements = await tx.rows<StoredStatement>(
    `SELECT * FROM statements WHERE ${isTheirs} AND kind <> 'preliminary' ORDER BY revision`,
    key,
  );
  const statement = statements.findLast(({ issuedAt }) => dateOf(issuedAt) <= date);
  if (statement === undefined || dateOf(statement.issuedAt) < (takenOverOn ?? '')) {
    throw new ConflictError(`contract ${contractId} has no final statement for ${period} on ${date}`, 'period');
  }
  if (statement.objectionsThrough === null) {
    throw new ConflictError(`the terms of ${programId} provide for no objections; use an adjustment`, 'period');
  }
  if (date <= statement.objectionsThrough) return statement;
  throw new ConflictError(
    `the statement is deemed approved: objections were possible through ${statement.objectionsThrough}`,
    'receivedOn',
  );
}
