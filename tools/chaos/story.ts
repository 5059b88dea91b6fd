import { DateTime } from 'luxon';
import {
  announce,
  type AppName,
  type BillAnswer,
  callEvent,
  closePeriod,
  commitBills,
  type EventInput,
  publishProgram,
  registerContracts,
  registerMembers,
} from '#contracts';
import { type Day, formatDay, parseDay, type Program, withEvents } from '#domain';
import { shippedPrograms } from '#programs';
import type { Dice } from './dice';
import type { Faults } from './faults';
import type { LineUsers } from './line-users';
import { Meters, type Reading } from './meters';
import type { Retailer } from './retailer';

export const STARTS_AT = '2024-07-01T00:00:00+09:00';
export const SITES = Array.from({ length: 48 }, (_, index) => `03${String(index).padStart(20, '0')}`);

/** Half come by HTTP and half by Kafka: between the two ways there is no order. */
const [BY_HTTP, BY_KAFKA] = [SITES.filter((_, index) => index % 2 === 0), SITES.filter((_, index) => index % 2 === 1)];
const EVENT_SLOTS = [34, 35, 36];
const CORRECTIONS = 40;

const TO_MONEY: readonly AppName[] = ['gateway', 'meter-ingestion', 'baseline', 'settlement'];
export const ON_LINE = SITES.filter((_, index) => index % 3 === 0);
export const contractOf = (site: string): string => `c${Number(site.slice(2))}`;

/** Tokyo Gas's terms, but with events in any month, and with money following every correction as `settle` assumes. */
function chaosProgram(): Program {
  const [original] = shippedPrograms.filter(({ id }) => id === 'tokyo-gas-2024').map(withEvents) as [Program];
  const { events, reward, closing } = original;
  return {
    ...original,
    id: 'chaos',
    lineNotices: ['call', 'statement', 'announcement'],
    reminders: { eveningBefore: '00:00', minutesBefore: null, channels: ['email', 'line'] },
    events: { ...events, rules: [] },
    reward: { ...reward, corrections: 'any-time' },
    closing: { ...closing, holdsWhenMissing: { percent: 50, sites: 3 } },
  };
}

/** A program from its members' joining to their last bill, month after month for as long as there are faults to come. */
export class Story {
  readonly program = chaosProgram();
  readonly meters: Meters;
  readonly events: EventInput[] = [];
  readonly bills: BillAnswer[] = [];
  months = 0;

  constructor(
    private readonly retailer: Retailer,
    private readonly line: LineUsers,
    private readonly faults: Faults,
    private readonly dice: Dice,
  ) {
    this.meters = new Meters(dice.fork());
  }

  /** The first day of a month, counted from the start. */
  firstOf(month: number): Day {
    return parseDay(DateTime.fromISO(STARTS_AT, { setZone: true }).plus({ months: month }).toFormat('yyyy-MM-dd'));
  }

  async play(): Promise<void> {
    await this.enroll();
    do await this.playMonth(this.months++);
    while (!this.faults.areOver);

    // A month's reward is on the bill of two months later.
    for (const month of [this.months, this.months + 1]) {
      await this.retailer.advanceTo(this.firstOf(month + 1));
      await this.bill(month);
    }
    await this.line.awaitDelivery();
  }

  private daysOf(month: number): Day[] {
    const [first, end] = [this.firstOf(month), this.firstOf(month + 1)];
    return Array.from({ length: end - first }, (_, index) => first + index);
  }

  private async enroll(): Promise<void> {
    const { retailer, program } = this;
    const contracts = SITES.map((supplyPoint) => {
      const id = contractOf(supplyPoint);
      return { id, customerId: id, supplyPoint, startsOn: '2020-01-01', portalLevel: 'full', meteringDay: 1 } as const;
    });
    const members = contracts.map(({ id }) => ({
      contractId: id,
      startsOn: '2024-07-01',
      emails: [`${id}@example.com`],
    }));
    await retailer.call(publishProgram, { programId: program.id, body: program });
    await this.faults.during('Enrolling', ['gateway', 'enrollment', 'dispatch', 'baseline', 'settlement'], async () => {
      await retailer.call(registerContracts, { body: { contracts } });
      await retailer.call(registerMembers, { programId: program.id, body: { members, reason: 'moving in' } });
      await retailer.upload(this.meters.read(SITES, this.daysOf(-1)));
    });
    await this.line.link(ON_LINE.map(contractOf));
  }

  private async playMonth(month: number): Promise<void> {
    const { retailer, meters, dice } = this;
    const [programId, first, end] = [this.program.id, this.firstOf(month), this.firstOf(month + 1)];
    const period = formatDay(first).slice(0, 7);
    const days = this.daysOf(month);
    const eventDays = dice.shuffle(days.slice(10)).slice(0, 3);
    const step = (name: string, path: readonly AppName[], work: () => Promise<unknown>): Promise<void> =>
      this.faults.during(`${period} ${name}`, path, work);

    await step('calling', ['gateway', 'dispatch', 'baseline', 'notification'], async () => {
      for (const day of eventDays) await this.callEvent(day);
    });
    await step('announcing', ['gateway', 'enrollment', 'notification'], () =>
      retailer.call(announce, { programId, body: { id: period, subject: period, text: 'Thank you.' } }),
    );
    await this.line.awaitDelivery();
    // The first event's. Time then jumps past the others.
    await step('reminding', ['notification'], () => retailer.advanceTo(Math.min(...eventDays) - 1));
    await this.line.awaitDelivery();
    await step('ending', ['gateway', 'baseline', 'settlement'], () => retailer.advanceTo(end));
    await step('uploading', TO_MONEY, async () => {
      await retailer.upload(meters.read(BY_HTTP, days));
      await retailer.upload(this.corrections(BY_HTTP, eventDays));
    });
    await step('publishing', TO_MONEY.slice(1), async () => {
      await retailer.publish(meters.read(BY_KAFKA, days));
      await retailer.publish(this.corrections(BY_KAFKA, eventDays));
    });
    await step('correcting', TO_MONEY, () => this.correct(eventDays));
    await step(
      'closing',
      ['settlement', 'enrollment', 'meter-ingestion', 'dispatch', 'baseline', 'settlement'],
      async () => {
        await retailer.call(closePeriod, { programId, period });
        await retailer.catchUp();
      },
    );
    await step('correcting after the close', TO_MONEY, () => this.correct(eventDays));
    await step('billing', ['gateway', 'settlement'], () => this.bill(month));
  }

  private async callEvent(day: Day): Promise<void> {
    const date = formatDay(day);
    const unitPrice = String(this.dice.between(20, 60));
    const event = { id: date, date, start: '17:00', end: '18:30', direction: 'down', unitPrice } as const;
    await this.retailer.call(callEvent, { programId: this.program.id, body: { ...event, cause: 'spot-price' } });
    this.events.push(event);
  }

  /** Twice in quick succession, so that a reordering can put the second first. */
  private async correct(eventDays: readonly Day[]): Promise<void> {
    for (let round = 0; round < 2; round += 1) {
      await this.retailer.upload(this.corrections(BY_HTTP, eventDays));
      await this.retailer.publish(this.corrections(BY_KAFKA, eventDays));
    }
  }

  /** In an event's window, on its day or on one that its baseline may use. */
  private corrections(sites: readonly string[], eventDays: readonly Day[]): Reading[] {
    const { dice, meters } = this;
    const readings = Array.from({ length: CORRECTIONS }, () =>
      meters.readSlot(dice.pick(sites), dice.pick(eventDays) - dice.pick([0, 0, 1, 7]), dice.pick(EVENT_SLOTS)),
    );
    return [...new Map(readings.map((reading) => [reading.supplyPoint + reading.start, reading])).values()];
  }

  private async bill(month: number): Promise<void> {
    const [usageFrom, usageThrough] = [formatDay(this.firstOf(month)), formatDay(this.firstOf(month + 1) - 1)];
    const facts = {
      revision: 1,
      month: usageFrom.slice(0, 7),
      usageFrom,
      usageThrough,
      basicCharge: '900',
      energyCharge: '90000',
      levy: '0',
    };
    const bills = SITES.map(contractOf).map((contractId) => ({
      ...facts,
      id: `${contractId} ${facts.month}`,
      contractId,
    }));
    this.bills.push(...(await this.retailer.call(commitBills, { body: { bills } })).bills);
  }
}
