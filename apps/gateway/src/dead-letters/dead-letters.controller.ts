import { Controller } from '@nestjs/common';
import {
  type DeadLetter,
  discardDeadLetters,
  getDeadLetter,
  type HistoryEntry,
  type InputOf,
  listDeadLetters,
  type Page,
  replayDeadLetters,
  type ResponseOf,
  toPage,
} from '#contracts';
import { Database } from '#database';
import { ConflictError, InputError } from '#domain';
import { bodyOfDeadLetter, loadDeadLetters, findDeadLetters, moveDeadLetters } from '#messaging';
import { Actor, found, Input, placedIn, Serves, takeEach } from '#service-kit';

/** The statuses in which asking for a step is a repeat, and changes nothing. */
const ALREADY = { replaying: ['replaying', 'replayed'], discarded: ['discarded'] };

@Controller()
export class DeadLettersController {
  constructor(private readonly database: Database) {}

  @Serves(listDeadLetters)
  async list(@Input() { status, after = '0', limit }: InputOf<typeof listDeadLetters>): Promise<Page<DeadLetter>> {
    return toPage(await findDeadLetters(this.database, { status, after, limit: limit + 1 }), limit, ({ id }) => id);
  }

  @Serves(getDeadLetter)
  async get(@Input() { letterId }: InputOf<typeof getDeadLetter>): Promise<ResponseOf<typeof getDeadLetter>> {
    const letter = found((await loadDeadLetters(this.database, [letterId]))[0], `dead letter ${letterId}`);
    return { ...letter, body: await bodyOfDeadLetter(this.database, letterId) };
  }

  @Serves(replayDeadLetters)
  replay(@Input() { body }: InputOf<typeof replayDeadLetters>, @Actor() by: string): Promise<{ items: DeadLetter[] }> {
    return this.move(body.ids, 'replaying', { by, action: 'replay', reason: null });
  }

  @Serves(discardDeadLetters)
  discard(
    @Input() { body }: InputOf<typeof discardDeadLetters>,
    @Actor() by: string,
  ): Promise<{ items: DeadLetter[] }> {
    return this.move(body.ids, 'discarded', { by, action: 'discard', reason: body.reason });
  }

  private move(
    ids: readonly number[],
    status: keyof typeof ALREADY,
    entry: Omit<HistoryEntry, 'at'>,
  ): Promise<{ items: DeadLetter[] }> {
    return this.database.transaction(async (tx) => {
      const letters = new Map((await loadDeadLetters(tx, ids, 'FOR UPDATE')).map((letter) => [letter.id, letter]));
      takeEach(placedIn('ids', ids), (id) => assertCanBecome(status, id, letters.get(id)));
      await moveDeadLetters(tx, ids, status, { at: new Date().toISOString(), ...entry });
      return { items: await loadDeadLetters(tx, ids) };
    });
  }
}

function assertCanBecome(status: keyof typeof ALREADY, id: number, letter: DeadLetter | undefined): void {
  if (letter === undefined) throw new InputError(`there is no dead letter ${id}`);
  if (ALREADY[status].includes(letter.status)) return;
  if (letter.status !== 'open') throw new ConflictError(`dead letter ${id} is ${letter.status}`);
  if (status === 'replaying' && !letter.hasBody) {
    throw new ConflictError(
      `dead letter ${id} stands for messages that are lost; have them sent again, and discard it`,
    );
  }
}
