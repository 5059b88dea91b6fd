import { Controller } from '@nestjs/common';
import { type Feed, type InputOf, listPointGrants, listSettlementEvents, type Topic, topics } from '#contracts';
import { Outbox } from '#messaging';
import { Input, Serves } from '#service-kit';

@Controller()
export class FeedsController {
  constructor(private readonly outbox: Outbox) {}

  @Serves(listSettlementEvents)
  listCredits(@Input() { after, limit }: InputOf<typeof listSettlementEvents>): Promise<Feed<unknown>> {
    return this.read(topics.settlementEvents, limit, after);
  }

  @Serves(listPointGrants)
  listGrants(@Input() { after, limit }: InputOf<typeof listPointGrants>): Promise<Feed<unknown>> {
    return this.read(topics.pointGrants, limit, after);
  }

  /** From the outbox, so the feed and the topic cannot differ, and no late commit can land behind a cursor. */
  private async read(topic: Topic, limit: number, after = '0'): Promise<Feed<unknown>> {
    const rows = await this.outbox.read(topic, Number(after), limit + 1);
    const page = rows.slice(0, limit);
    return {
      items: page.map(({ envelope }) => envelope),
      next: String(page.at(-1)?.position ?? after),
      hasMore: rows.length > limit,
    };
  }
}
