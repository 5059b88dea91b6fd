import type { EventPlan } from '#contracts';
import { addDays, dayTypeOf, type IsoDate, monthOf, parseDay } from '#domain';
import { DEMO } from './programs';

interface DemoEvent extends Pick<EventPlan, 'id' | 'date' | 'start' | 'end' | 'direction' | 'unitPrice' | 'cause'> {
  readonly programId: string;
}

/** The demo's dates. They lead up to the day on which it is first played, so that some events are still to come. */
export class DemoCalendar {
  readonly lastMonth: string;
  readonly firstDate: IsoDate;
  /** In order. The last of them is the day before yesterday. */
  readonly eventDates: readonly IsoDate[];

  constructor(readonly today: IsoDate) {
    this.lastMonth = monthOf(today, -1);
    this.firstDate = addDays(`${this.lastMonth}-01`, -14);
    const inLastMonth = ['08', '15', '22'].map((day) => weekdayFrom(`${this.lastMonth}-${day}`));
    this.eventDates = [...inLastMonth, addDays(today, -2)];
  }

  get comingDate(): IsoDate {
    return addDays(this.today, 2);
  }

  eventsOn(date: IsoDate): DemoEvent[] {
    const unitPrice = String(30 + 5 * (parseDay(date) % 4));
    const event = { id: `${date}-evening`, date, direction: 'down', cause: 'spot-price' } as const;
    const events: DemoEvent[] = [
      { ...event, programId: DEMO.tokyoGas, start: '17:00', end: '19:00', unitPrice, cause: 'tight-supply-advisory' },
      { ...event, programId: DEMO.marubeni, start: '16:00', end: '18:30', unitPrice },
      { ...event, programId: DEMO.shizuoka, start: '18:00', end: '20:00', unitPrice: '20' },
      {
        ...event,
        programId: DEMO.shizuoka,
        id: `${date}-noon`,
        start: '11:00',
        end: '13:00',
        direction: 'up',
        unitPrice: '5',
      },
    ];
    const isInCampaign = monthOf(date) === this.lastMonth;
    return isInCampaign ? [...events, { ...event, programId: DEMO.iGrid, start: '17:00', end: '20:00' }] : events;
  }
}

function weekdayFrom(date: IsoDate): IsoDate {
  return dayTypeOf(parseDay(date)) === 'weekday' ? date : weekdayFrom(addDays(date, 1));
}
