import { Injectable } from '@nestjs/common';
import type { DeadLetter, HistoryEntry } from '#contracts';
import { Database } from '#database';
import { ConflictError, InputError } from '#domain';
import { loadDeadLetters, moveDeadLetters } from '#messaging';
import { placedIn, takeEach } from '#service-kit';
import { phrase } from '../phrases';

/** The statuses in which asking for a step is a repeat, and changes nothing. */
const ALREADY = { replaying: ['replaying', 'replayed'], discarded: ['discarded'] };
type Step = keyof typeof ALREADY;

const STATUSES_IN_JAPANESE = { replaying: '再処理中', replayed: '再処理済み', discarded: '破棄済み' };

@Injectable()
export class DeadLettersService {
  constructor(private readonly database: Database) {}

  /** All of them or none. */
  move(ids: readonly number[], step: Step, entry: Omit<HistoryEntry, 'at'>): Promise<DeadLetter[]> {
    return this.database.transaction(async (tx) => {
      const letters = new Map((await loadDeadLetters(tx, ids, 'FOR UPDATE')).map((letter) => [letter.id, letter]));
      takeEach(placedIn('ids', ids), (id) => assertCanTake(step, id, letters.get(id)));
      await moveDeadLetters(tx, ids, step, { at: new Date().toISOString(), ...entry });
      return loadDeadLetters(tx, ids);
    });
  }
}

function assertCanTake(step: Step, id: number, letter: DeadLetter | undefined): void {
  if (letter === undefined) throw new InputError(phrase('dead-letter-not-found', { id }));
  const { status, hasBody } = letter;
  if (ALREADY[step].includes(status)) return;
  if (status !== 'open') {
    throw new ConflictError(
      phrase('dead-letter-not-open', { id, status: { en: status, ja: STATUSES_IN_JAPANESE[status] } }),
    );
  }
  if (step === 'replaying' && !hasBody) throw new ConflictError(phrase('dead-letter-has-no-body', { id }));
}
