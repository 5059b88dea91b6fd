import { topics } from '#contracts';
import type { InboxOptions } from '../inbox';
import { type Delivery, handleRun, openLetter } from '../letters';
import { failureOf } from './parking';

const DUE = `FROM bus.dead_letters WHERE service = $1 AND status = 'replaying'`;

/** Handles the dead letters of one service that an operator has asked to have replayed. */
export class Replaying {
  constructor(private readonly options: InboxOptions) {}

  hasWork(): Promise<boolean> {
    return this.options.database.exists(`SELECT ${DUE}`, [this.options.service]);
  }

  async replayNext(): Promise<boolean> {
    const { service, database, subscriptions, onHandled } = this.options;
    if (!(await this.hasWork())) return false;

    await database.transaction(async (tx) => {
      const due = await tx.row<{ id: number; topic: string; delivery: string }>(
        `SELECT id, topic, delivery ${DUE} ORDER BY id LIMIT 1 FOR UPDATE`,
        [service],
      );
      if (due === undefined) return;
      const error = await failureOf(tx, () => {
        const topic = Object.values(topics).find(({ name }) => name === due.topic);
        if (topic === undefined) throw new Error(`${due.topic} is no longer read`);
        return handleRun(tx, topic, [openLetter(subscriptions, topic, JSON.parse(due.delivery) as Delivery)]);
      });
      await (error === undefined
        ? tx.run(`UPDATE bus.dead_letters SET status = 'replayed', delivery = NULL WHERE id = $1`, [due.id])
        : tx.run(`UPDATE bus.dead_letters SET status = 'open', error = $2 WHERE id = $1`, [due.id, error]));
    });
    onHandled();
    return true;
  }
}
