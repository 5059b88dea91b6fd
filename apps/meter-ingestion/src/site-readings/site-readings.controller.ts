import { Controller } from '@nestjs/common';
import {
  getOwnReadings,
  getSiteReadings,
  type InputOf,
  type MemberAccess,
  type ResponseOf,
  traceReadings,
} from '#contracts';
import { spanCovers } from '#domain';
import { CurrentMember, Input, Serves } from '#service-kit';
import { SiteReadingsService } from './site-readings.service';

@Controller()
export class SiteReadingsController {
  constructor(private readonly readings: SiteReadingsService) {}

  @Serves(getSiteReadings)
  list(@Input() input: InputOf<typeof getSiteReadings>): Promise<ResponseOf<typeof getSiteReadings>> {
    return this.readings.list(input);
  }

  @Serves(getOwnReadings)
  async listOwn(
    @Input() { from, to }: InputOf<typeof getOwnReadings>,
    @CurrentMember() own: MemberAccess,
  ): Promise<ResponseOf<typeof getOwnReadings>> {
    const { items } = await this.readings.list({ supplyPoint: own.supplyPoint, from, to });
    return { items: items.filter(({ date }) => spanCovers(own, date)) };
  }

  @Serves(traceReadings)
  trace(@Input() input: InputOf<typeof traceReadings>): Promise<ResponseOf<typeof traceReadings>> {
    return this.readings.trace(input);
  }
}
