import { Controller } from '@nestjs/common';
import { type InputOf, listSettlementEvents, type ResponseOf, topics } from '#contracts';
import { Outbox } from '#messaging';
import { Input, Serves } from '#service-kit';

type Feed = ResponseOf<typeof listSettlementEvents>;

@Controller()
export class FeedController {
  constructor(private readonly outbox: Outbox) {}

  /** Read from the outbox, so the feed and the topic cannot differ, and no late commit can land behind a cursor. */
  @Serves(listSettlementEvents)
  async list(@Input() { after = '0', limit }: InputOf<typeof listSettlementEvents>): Promise<Feed> {
    const rows = await this.outbox.read(topics.settlementEvents, Number(after), limit + 1);
    const page = rows.slice(0, limit);
    return {
      items: page.map(({ envelope }) => envelope as Feed['items'][number]),
      next: String(page.at(-1)?.position ?? after),
      hasMore: rows.length > limit,
    };
  }
}
