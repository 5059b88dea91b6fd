import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { publishedReadingsSchema, readingsRejected, topics } from '#contracts';
import { Transaction } from '#database';
import { groupBy } from '#domain';
import { type Delivery, Follows, Outbox } from '#messaging';
import { DayCollector, SiteReadings } from '#meter-files';
import { takePublished } from '#service-kit';
import { nameListItem, runsOfList } from './reading-list';
import type { Precedence } from './upload.entity';
import { Uploads } from './uploads';

interface Published extends Precedence {
  readonly collector: DayCollector;
}

/** Takes readings straight from Kafka. A bad message is answered on the rejection topic, and holds up no other. */
@Controller()
export class ReadingsTopicFollower {
  constructor(
    private readonly uploads: Uploads,
    private readonly outbox: Outbox,
  ) {}

  @Follows(topics.readings)
  async take(@Payload() deliveries: Delivery[], @Ctx() tx: Transaction): Promise<void> {
    const messages: Published[] = [];
    const format = { schema: publishedReadingsSchema, rejected: readingsRejected };
    const rejections = await takePublished(deliveries, format, ({ rank, revision, readings }) => {
      const collector = new DayCollector(nameListItem);
      for (const run of runsOfList({ readings })) collector.add(run);
      messages.push({ rank, revision, collector });
    });

    // A feed may send a message for each reading, so those of equal precedence share one upload.
    for (const alike of groupBy(messages, ({ rank, revision }) => `${rank} ${revision}`).values()) {
      const readings = new SiteReadings();
      for (const { collector } of alike) readings.overlay(collector.days());

      const id = await this.uploads.open(tx, alike[0]);
      await this.uploads.stage(tx, id, [...readings.days()]);
      await this.uploads.hold(tx, id);
      await this.uploads.accept(tx, [id]);
    }
    await this.outbox.add(tx, rejections);
  }
}
