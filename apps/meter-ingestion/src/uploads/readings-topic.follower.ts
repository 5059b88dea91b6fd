import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { publishedReadingsSchema, readingsRejected, topics } from '#contracts';
import { Transaction } from '#database';
import { groupBy, type Precedence } from '#domain';
import { type Delivery, Follows, Outbox } from '#messaging';
import { DayCollector, Inspection, precedenceOf, type SiteDay, SiteReadings } from '#meter-files';
import { takePublished, loadExpiry } from '#service-kit';
import { phrase } from '../phrases';
import { assertNoneHasExpired } from '../retention/expired-days';
import { runsOfList } from './reading-list';
import { Uploads } from './uploads';

interface Published extends Precedence {
  readonly days: readonly SiteDay[];
  readonly delivery: Delivery;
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
    const hasExpired = await loadExpiry(tx);
    const format = { schema: publishedReadingsSchema, rejected: readingsRejected };
    const rejections = await takePublished(deliveries, format, ({ readings, ...options }, delivery) => {
      const inspection = new Inspection(options);
      const collector = new DayCollector(inspection);
      for (const run of runsOfList({ readings }, inspection)) collector.add(run);
      const days = collector.finish();
      assertNoneHasExpired(days, hasExpired);
      messages.push({ ...precedenceOf(inspection), days, delivery });
    });

    // A feed may send a message for each reading, so those of equal precedence share one upload.
    for (const alike of groupBy(messages, ({ rank, revision, delivery }) =>
      [rank, revision, delivery.partition].join(),
    ).values()) {
      const readings = new SiteReadings();
      for (const { days } of alike) readings.overlay(days);

      const [{ rank, revision, delivery: first }] = alike;
      const last = alike.at(-1)?.delivery ?? first;
      const originPhrase = phrase('topic-offsets', {
        partition: first.partition,
        first: first.offset,
        last: last.offset,
      });
      const upload = { rank, revision, sentBy: topics.readings.name, origin: originPhrase.en, originPhrase };
      await this.uploads.takeAtOnce(tx, upload, [...readings.days()]);
    }
    await this.outbox.add(tx, rejections);
  }
}
