import { Controller } from '@nestjs/common';
import { decideObjection, type InputOf, type Objection } from '#contracts';
import { ConflictError } from '#domain';
import { Outbox } from '#messaging';
import { Actor, Clock, found, Input, Serves } from '#service-kit';
import { Closes, CLOSES_LOCK } from '../closes/closes';
import { Copies } from '../copies/copies';
import { Ledger, LEDGER_LOCK } from '../ledger/ledger';
import { tellMembers } from '../statements/notices';
import { findObjection, liftObjectionHold } from './objections';

/** A rejection frees the period's credits at once. An upheld objection holds them until its restatement is posted. */
@Controller()
export class DecidingController {
  constructor(
    private readonly clock: Clock,
    private readonly outbox: Outbox,
    private readonly copies: Copies,
    private readonly closes: Closes,
    private readonly ledger: Ledger,
  ) {}

  @Serves(decideObjection)
  decide(
    @Input() { programId, objectionId, body }: InputOf<typeof decideObjection>,
    @Actor() by: string,
  ): Promise<Objection> {
    return this.copies.whenFresh(async (tx) => {
      await tx.lock(CLOSES_LOCK);
      await tx.lock(LEDGER_LOCK);
      const objection = found(
        await findObjection(tx, programId, objectionId),
        `objection ${objectionId} in program ${programId}`,
      );
      const { status, reason } = body;
      if (objection.status === status) return objection;
      if (objection.status !== 'open') throw new ConflictError(`it is already ${objection.status}`, 'status');

      const { contractId, period } = objection;
      const isUpheld = status === 'upheld';
      const entry = await this.clock.record(tx, { by, action: isUpheld ? 'uphold' : 'reject', reason });
      const history = [...objection.history, entry];
      await tx.run('UPDATE objections SET status = $3, history = $4 WHERE program_id = $1 AND id = $2', [
        programId,
        objectionId,
        status,
        JSON.stringify(history),
      ]);

      if (isUpheld) {
        await this.closes.open(tx, { programId, kind: 'restatement', periods: [period], contractId, requestedBy: by });
      } else {
        await liftObjectionHold(tx, objection);
        await this.ledger.review(tx, [contractId]);
      }
      const supplyPoint = await tx.value<string>('SELECT supply_point FROM contracts WHERE id = $1', [contractId]);
      await this.outbox.add(
        tx,
        tellMembers([{ kind: 'objection', programId, contractId, supplyPoint, period, isUpheld, text: reason }]),
      );
      return { ...objection, status, history };
    });
  }
}
