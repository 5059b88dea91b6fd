import { type ServiceName, type Topic, topics } from '#contracts';
import { insertRows, isOutage, type Transaction } from '#database';
import { type Logger, messageOf, redact } from '#runtime';
import { concernOf, type Letter } from '../letters';

const LONGEST_ERROR = 2000;

/** Sets aside the messages that one service cannot handle, so that they hold up no others. */
export class Parking {
  constructor(
    private readonly service: ServiceName,
    private readonly logger: Logger,
  ) {}

  /** It is parked in the transaction in which it failed, so a lost connection can park nothing. */
  async parkOnFailure(tx: Transaction, topic: Topic, letter: Letter, work: () => Promise<unknown>): Promise<void> {
    const { delivery, message } = letter;
    const error = await failureOf(tx, work);
    if (error === undefined) return;
    if (message?.isIndispensable) throw new Error(`${message.type} at offset ${delivery.offset}: ${error}`);
    await this.park(tx, topic, delivery, error, {
      type: message?.type,
      delivery: JSON.stringify(delivery),
      ...concernOf(letter),
    });
  }

  /** Messages that are lost cannot be replayed, but someone must own up to their loss before a close. */
  parkLoss(tx: Transaction, topic: Topic, place: { partition: number; offset: number }, cause: string): Promise<void> {
    return this.park(tx, topic, place, cause, {});
  }

  private async park(
    tx: Transaction,
    topic: Topic,
    { partition, offset }: { partition: number; offset: number },
    error: string,
    more: object,
  ): Promise<void> {
    const { service } = this;
    const place = { topic: topic.name, partition: partition < 0 ? null : partition, offset };
    // Notices and bills come after a close, and cannot change it.
    const holdsCloses = service !== 'notification' && topic !== topics.bills;
    await insertRows(tx, 'bus.dead_letters', [{ service, ...place, error, holdsCloses, ...more }]);
    // Without the error, which may quote the message.
    tx.afterCommit(() => this.logger.error(place, 'A dead letter was parked; see /v1/dead-letters'));
  }
}

/** Undoes `work` if it fails, and resolves to why. An outage is no fault of a message, and is thrown. */
export async function failureOf(tx: Transaction, work: () => Promise<unknown>): Promise<string | undefined> {
  try {
    await tx.attempt(work);
    return undefined;
  } catch (error) {
    if (isOutage(error)) throw error;
    return redact(messageOf(error))
      .slice(0, LONGEST_ERROR)
      .replace(/[\0\p{Cs}]/gu, '?');
  }
}
