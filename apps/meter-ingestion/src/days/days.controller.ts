import { Controller } from '@nestjs/common';
import { getSiteReadings, type InputOf, type ResponseOf, unpackIntegers } from '#contracts';
import { Database } from '#database';
import { formatWhAsKwh, InputError, MISSING, parseDay } from '#domain';
import { Input, Serves } from '#service-kit';

const MOST_DAYS = 366;

@Controller()
export class DaysController {
  constructor(private readonly database: Database) {}

  @Serves(getSiteReadings)
  async list(
    @Input() { supplyPoint, from, to }: InputOf<typeof getSiteReadings>,
  ): Promise<ResponseOf<typeof getSiteReadings>> {
    const days = parseDay(to) - parseDay(from) + 1;
    if (days < 1 || days > MOST_DAYS) {
      throw new InputError(`must be one of the ${MOST_DAYS} days from ${from}`, 'query parameter to');
    }

    const rows = await this.database.rows<{ date: string; revision: number; wh: Buffer }>(
      'SELECT date, revision, wh FROM reading_days WHERE supply_point = $1 AND date BETWEEN $2 AND $3 ORDER BY date',
      [supplyPoint, from, to],
    );
    return {
      items: rows.map(({ date, revision, wh }) => ({
        date,
        revision,
        kwh: Array.from(unpackIntegers(wh), (value) => (value === MISSING ? null : formatWhAsKwh(value))),
      })),
    };
  }
}
