import { Injectable } from '@nestjs/common';
import {
  type decideObjection,
  type HistoryLine,
  historyLine,
  type InputOf,
  nameOfActor,
  type raiseObjection,
  type Signer,
} from '#contracts';
import { Database, type Transaction } from '#database';
import { ConflictError, InputError, type StatementKey, statementObjectedTo } from '#domain';
import type { Localized } from '#i18n';
import { Outbox } from '#messaging';
import { Clock, found, ProgramCopies, refuseIfChanged, refuseIfDifferent } from '#service-kit';
import { CLOSES_LOCK } from '../closes/close-opening';
import { ContractsStore } from '../copies/contracts.store';
import { Copies } from '../copies/copies';
import { Ledger, LEDGER_LOCK } from '../ledger/ledger';
import { refuseIfExpecting } from '../shared/confirmations';
import { tellMembers } from '../shared/notices';
import { StatementsStore } from '../statements/statements.store';
import { decisionOf, type StoredObjection } from './objection.entity';
import { ObjectionsStore } from './objections.store';
import { Objectors } from './objectors';
import { phrase } from './phrases';
import { UpholdingService } from './upholding.service';

const DECISIONS: Record<Exclude<StoredObjection['status'], 'open'>, Localized> = {
  upheld: { en: 'upheld', ja: '認容' },
  rejected: { en: 'rejected', ja: '棄却' },
};

@Injectable()
export class ObjectionsService {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly outbox: Outbox,
    private readonly programs: ProgramCopies,
    private readonly copies: Copies,
    private readonly contracts: ContractsStore,
    private readonly ledger: Ledger,
    private readonly upholding: UpholdingService,
    private readonly statements: StatementsStore,
    private readonly objectors: Objectors,
    private readonly store: ObjectionsStore,
  ) {}

  async raise(
    { programId, body }: InputOf<typeof raiseObjection>,
    by: string,
    expected?: { readonly statementRevision?: number },
  ): Promise<StoredObjection> {
    await this.programs.known(programId);
    return this.database.transaction(async (tx) => {
      await tx.lock(LEDGER_LOCK);
      const earlier = await this.store.find(tx, programId, body.id);
      if (earlier !== null) {
        refuseIfDifferent(earlier, body, phrase('objection', { objectionId: body.id }));
        return earlier;
      }

      const today = await this.clock.today(tx);
      const { contractId, period, receivedOn = today } = body;
      if (receivedOn > today) throw new InputError(phrase('objection-received-in-future'), 'receivedOn');
      const key = { programId, contractId, period };
      const open = await this.store.findHolding(tx, key);
      if (open !== null) throw new ConflictError(phrase('objection-still-open', { objectionId: open.id }), 'id');
      const statements = await this.statements.listSettled(tx, key);
      const statement = statementObjectedTo(statements, { ...key, receivedOn });
      refuseIfChanged(expected, {
        statementRevision: { name: { en: "the statement's revision", ja: '明細の版' }, now: statement.revision },
      });

      const objection: StoredObjection = {
        ...body,
        programId,
        statementRevision: statement.revision,
        receivedOn,
        status: 'open',
        history: [await this.clock.record(tx, { by, ...historyLine('raise', null) })],
        customerId: await this.objectors.find(tx, { ...body, programId, receivedOn }),
        predatesObjectors: false,
        isHolding: true,
      };
      await this.store.add(tx, objection);
      return objection;
    });
  }

  /** A rejection frees the period's credits at once. An upheld objection holds them until its restatement is posted. */
  decide({ programId, objectionId, body }: InputOf<typeof decideObjection>, signer: Signer): Promise<StoredObjection> {
    const { status, reason, expected } = body;
    return this.copies.whenFresh(async (tx) => {
      await tx.lock(CLOSES_LOCK);
      await tx.lock(LEDGER_LOCK);
      const objection = found(
        await this.store.find(tx, programId, objectionId),
        phrase('objection-not-found', { objectionId, programId }),
      );
      if (objection.status !== 'open') {
        const decision = { status: DECISIONS[objection.status], by: nameOfActor(decisionOf(objection)?.by ?? '') };
        const refusal = phrase('objection-already-decided', decision);
        refuseIfExpecting(expected, refusal);
        if (objection.status === status) return objection;
        throw new ConflictError(refusal, 'status');
      }

      const save = async (next: StoredObjection['status'], line: HistoryLine): Promise<StoredObjection> => {
        const history = [...objection.history, await this.clock.record(tx, { ...signer, ...line })];
        await this.store.saveDecision(tx, { ...objection, status: next, history });
        return { ...objection, status: next, history };
      };
      const restating = status === 'upheld' ? await this.upholding.restate(tx, objection, expected, signer) : undefined;
      if (restating !== undefined && 'proposed' in restating) {
        const { amount, tax } = restating.proposed;
        return save('open', historyLine('propose-upholding', reason, { amount, tax }));
      }

      const decided = await save(status, historyLine(status === 'upheld' ? 'uphold' : 'reject', reason));
      // A restatement that is held to a total may yet be withdrawn, so its answer waits until it is posted.
      if (restating?.isHeldToTotal === true) return decided;
      if (status === 'rejected') {
        await this.store.liftHold(tx, objection);
        await this.ledger.review(tx, [objection.contractId]);
      }
      await this.answer(tx, decided);
      return decided;
    });
  }

  /** Ends the hold of an upheld objection, in the transaction that posts its restatement. */
  async conclude(tx: Transaction, key: StatementKey, { owesAnswer }: { owesAnswer: boolean }): Promise<void> {
    const objection = await this.store.findHolding(tx, key);
    await this.store.liftHold(tx, key);
    if (owesAnswer && objection !== null) await this.answer(tx, objection);
  }

  private async answer(tx: Transaction, objection: StoredObjection): Promise<void> {
    const { programId, contractId, period, status } = objection;
    const customerId = await this.objectors.of(tx, objection);
    const supplyPoint = await this.contracts.supplyPointOf(tx, contractId);
    const [isUpheld, text] = [status === 'upheld', decisionOf(objection)?.reason ?? ''];
    await this.outbox.add(
      tx,
      tellMembers([{ kind: 'objection', programId, contractId, customerId, supplyPoint, period, isUpheld, text }]),
    );
  }
}
