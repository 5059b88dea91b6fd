import { Injectable } from '@nestjs/common';
import { type EventRecord, topics } from '#contracts';
import { Database } from '#database';
import { parseEventTime, type Reminder, reminderDue } from '#domain';
import { Bus } from '#messaging';
import { catchUpOn, Clock, ProgramCopies, Worker } from '#service-kit';
import { NOTICES_LOCK } from '../notices/notice';
import { remindersOf } from '../reach/routing';
import { SendingRulesStore } from '../sending-rules/sending-rules.store';
import { ReminderStore } from './reminder.store';

/** Nothing is scheduled ahead: what is due follows from the events as they stand, so their changes need no handling. */
@Injectable()
export class Reminding extends Worker {
  readonly name = 'reminding';

  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly clock: Clock,
    private readonly programs: ProgramCopies,
    private readonly rules: SendingRulesStore,
    private readonly reminders: ReminderStore,
  ) {
    super();
  }

  async hasWork(): Promise<boolean> {
    return (await this.nextDue()) !== undefined;
  }

  async work(): Promise<boolean> {
    await catchUpOn(this.bus, [topics.events, topics.calls]);
    const due = await this.nextDue();
    if (due === undefined) return false;
    await this.database.transaction(async (tx) => {
      await tx.lock(NOTICES_LOCK);
      await this.reminders.fanOut(tx, due.event, due.reminder, await this.clock.now(tx));
    });
    return true;
  }

  private async nextDue(): Promise<{ event: EventRecord; reminder: Reminder } | undefined> {
    const now = await this.clock.now();
    const coming = await this.reminders.listComing(this.database, now);
    if (coming.length === 0) return undefined;
    const { reminders } = await this.rules.inForce(this.database);
    for (const { event, done } of coming) {
      const setting = remindersOf(await this.programs.known(event.programId), reminders);
      const reminder = reminderDue(parseEventTime(event), setting, now);
      if (reminder !== undefined && !done.includes(reminder.occasion)) return { event, reminder };
    }
    return undefined;
  }
}
