import { Controller } from '@nestjs/common';
import {
  type EventRecord,
  eventSchema,
  explainOwnResult,
  explainResult,
  type InputOf,
  type MemberAccess,
  type ResponseOf,
} from '#contracts';
import { Database } from '#database';
import { formatDay, type Measurement, parseEventTime, spanCovers } from '#domain';
import { explainMeasurement, toResult } from '#reporting';
import { CurrentMember, found, Input, isVisibleTo, Problem, ProgramCopies, Serves } from '#service-kit';
import { unpackWorkings } from './packed-workings';

interface Row {
  readonly record: EventRecord;
  readonly revision: number;
  readonly contractId: string;
  readonly workings: string;
}

@Controller()
export class MeasurementsController {
  constructor(
    private readonly database: Database,
    private readonly programs: ProgramCopies,
  ) {}

  @Serves(explainResult)
  explain(@Input() input: InputOf<typeof explainResult>): Promise<ResponseOf<typeof explainResult>> {
    return this.load(input);
  }

  @Serves(explainOwnResult)
  explainOwn(
    @Input() input: InputOf<typeof explainOwnResult>,
    @CurrentMember() own: MemberAccess,
  ): Promise<ResponseOf<typeof explainResult>> {
    return this.load({ ...input, supplyPoint: own.supplyPoint }, own);
  }

  private async load(
    input: InputOf<typeof explainResult>,
    own?: MemberAccess,
  ): Promise<ResponseOf<typeof explainResult>> {
    const { programId, eventId, supplyPoint } = input;
    const row = await this.database.row<Row>(
      `SELECT e.record, m.revision, m.contract_id, m.workings
       FROM events e JOIN measurements m ON m.event_key = e.key
       WHERE e.program_id = $1 AND e.id = $2 AND m.supply_point = $3 AND ($4::int IS NULL OR m.revision = $4)
       ORDER BY m.revision DESC LIMIT 1`,
      [programId, eventId, supplyPoint, input.revision],
    );
    const { record, revision, workings } = found(
      row && isVisibleTo(own, row.contractId, row.record.date) ? row : undefined,
      `such measurement of ${supplyPoint} for event ${eventId} of ${programId}; a called site is measured once the event has ended`,
    );
    const measurement = unpackWorkings(workings);
    if (measurement === null) {
      throw new Problem('not-found', `${supplyPoint} turned out to be no member on the day of event ${eventId}`);
    }
    if (own !== undefined && showsAnotherTenant(own, record, measurement)) {
      throw new Problem('not-found', `revision ${revision} for event ${eventId} holds days from outside your contract`);
    }
    return {
      ...toResult(supplyPoint, eventId, measurement),
      revision,
      event: eventSchema.parse(record),
      explanation: explainMeasurement(await this.programs.of(record), parseEventTime(record), measurement),
    };
  }
}

/** A revision from before the contract's dates were corrected. A successor's baseline rightly has the days before theirs. */
function showsAnotherTenant(own: MemberAccess, { date }: EventRecord, measurement: Measurement): boolean {
  const days = 'selection' in measurement && own.takenOverOn === null ? measurement.selection.days : [];
  return !spanCovers(own, date) || days.some(({ day, useWh }) => useWh !== undefined && formatDay(day) < own.startsOn);
}
