import { Injectable } from '@nestjs/common';
import type { estimateEvent, InputOf, ResponseOf } from '#contracts';
import { Database } from '#database';
import {
  Decimal,
  estimateOutcome,
  estimateValue,
  EventSums,
  kwhPerSiteHour,
  parseEventTime,
  realCellsOf,
  siteHoursOf,
  unitOf,
} from '#domain';
import { ProgramCopies } from '#service-kit';
import { AppraisalsStore } from './appraisals.store';

const EVENTS_TO_GO_BY = 5;

type Planned = InputOf<typeof estimateEvent>;

/** In kWh for each site and hour. */
interface Rate {
  readonly paid: Decimal;
  readonly real: Decimal;
}

/** What an event may come to, by the program's last ones. */
@Injectable()
export class EstimatesService {
  constructor(
    private readonly database: Database,
    private readonly programs: ProgramCopies,
    private readonly appraisals: AppraisalsStore,
  ) {}

  async estimate(planned: Planned): Promise<ResponseOf<typeof estimateEvent>> {
    const { programId, direction, sites, unitPrice, meanPrice, marginPerKwh = null } = planned;
    const yenPerPoint = unitOf(await this.programs.known(programId)) === 'JPY' ? '1' : planned.yenPerPoint;
    const extent = { sites, slots: lengthOf(planned) };
    const { eventIds, rates } = await this.ratesFor(planned);
    const estimate = estimateOutcome(
      extent,
      unitPrice,
      rates.map(({ paid }) => paid),
    );
    if (estimate === null || meanPrice === undefined) return { eventIds, estimate, value: null };

    const movedKwh = Decimal.sum(...rates.map(({ real }) => real))
      .dividedBy(rates.length)
      .times(siteHoursOf(extent));
    const { cost } = estimate.expected;
    return {
      eventIds,
      estimate,
      value: estimateValue({ direction, meanPrice, movedKwh, cost, marginPerKwh, yenPerPoint }),
    };
  }

  private async ratesFor(planned: Planned): Promise<{ eventIds: string[]; rates: Rate[] }> {
    const { programId, direction, kwhPerSiteHour: assumed } = planned;
    if (assumed !== undefined) {
      return { eventIds: [], rates: [{ paid: new Decimal(assumed), real: new Decimal(assumed) }] };
    }
    const past = await this.appraisals.lastMeasured(this.database, programId, direction, EVENTS_TO_GO_BY);
    const rates = past.map(({ record, appraisal }) => {
      const sums = new EventSums(appraisal.sums);
      const extent = { sites: sums.knownSites, slots: lengthOf(record) };
      const realKwh = Decimal.sum(0, ...realCellsOf({ ...record, ...appraisal }).cells.map(({ kwh }) => kwh));
      return {
        paid: kwhPerSiteHour(extent, new Decimal(sums.energy('quantity').toKwh())),
        real: kwhPerSiteHour(extent, realKwh.times(direction === 'down' ? 1 : -1)),
      };
    });
    return { eventIds: past.map(({ record }) => record.id), rates };
  }
}

/** In slots, which are the same on any day. */
function lengthOf({ start, end }: { start: string; end: string }): number {
  const { startSlot, endSlot } = parseEventTime({ date: '2024-01-01', start, end });
  return endSlot - startSlot;
}
