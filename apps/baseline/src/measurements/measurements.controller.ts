import { Controller } from '@nestjs/common';
import { type EventRecord, eventSchema, explainResult, type InputOf, type ResponseOf } from '#contracts';
import { Database } from '#database';
import { type Measurement, parseEventTime } from '#domain';
import { explainMeasurement, toResult } from '#reporting';
import { found, Input, Problem, ProgramCopies, Serves } from '#service-kit';

@Controller()
export class MeasurementsController {
  constructor(
    private readonly database: Database,
    private readonly programs: ProgramCopies,
  ) {}

  @Serves(explainResult)
  async explain(@Input() input: InputOf<typeof explainResult>): Promise<ResponseOf<typeof explainResult>> {
    const { programId, eventId, supplyPoint } = input;
    const row = await this.database.row<{ record: EventRecord; revision: number; measurement: Measurement | null }>(
      `SELECT e.record, m.revision, m.workings::json AS measurement
       FROM events e JOIN measurements m ON m.event_key = e.key
       WHERE e.program_id = $1 AND e.id = $2 AND m.supply_point = $3 AND ($4::int IS NULL OR m.revision = $4)
       ORDER BY m.revision DESC LIMIT 1`,
      [programId, eventId, supplyPoint, input.revision],
    );
    const { record, revision, measurement } = found(
      row,
      `such measurement of ${supplyPoint} for event ${eventId} of ${programId}; a called site is measured once the event has ended`,
    );
    if (measurement === null) {
      throw new Problem('not-found', `${supplyPoint} turned out to be no member on the day of event ${eventId}`);
    }
    return {
      ...toResult(supplyPoint, eventId, measurement),
      revision,
      event: eventSchema.parse(record),
      explanation: explainMeasurement(await this.programs.of(record), parseEventTime(record), measurement),
    };
  }
}
