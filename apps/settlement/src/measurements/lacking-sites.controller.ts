import { Controller } from '@nestjs/common';
import { type InputOf, listLackingSites, type ResponseOf, toPage } from '#contracts';
import { ConflictError } from '#domain';
import { Clock, found, Input, Serves } from '#service-kit';
import { Copies } from '../copies/copies';

type LackingSites = ResponseOf<typeof listLackingSites>;

@Controller()
export class LackingSitesController {
  constructor(
    private readonly clock: Clock,
    private readonly copies: Copies,
  ) {}

  @Serves(listLackingSites)
  list(@Input() { programId, eventId, after = '', limit }: InputOf<typeof listLackingSites>): Promise<LackingSites> {
    return this.copies.whenFresh(async (tx) => {
      const { key, endsAt } = found(
        await tx.row<{ key: number; endsAt: Date }>(
          'SELECT key, ends_at FROM events WHERE program_id = $1 AND id = $2',
          [programId, eventId],
        ),
        `event ${eventId} in program ${programId}`,
      );
      // An empty list would say that all is there.
      if (endsAt > (await this.clock.now(tx))) throw new ConflictError(`event ${eventId} has not ended yet`);

      const sites = await tx.rows<LackingSites['items'][number]>(
        `SELECT supply_point, contract_id, status, lacking_days AS days FROM measurements
         WHERE event_key = $1 AND supply_point > $2 AND lacking_days <> '{}' ORDER BY supply_point LIMIT $3`,
        [key, after, limit + 1],
      );
      return toPage(sites, limit, ({ supplyPoint }) => supplyPoint);
    });
  }
}
