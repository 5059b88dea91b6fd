import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { type Outgoing, publishedReadingsSchema, readingsRejected, topics } from '#contracts';
import { Transaction } from '#database';
import { describeFaults, faultsOf, groupBy, InputError } from '#domain';
import { type Delivery, Follows, Outbox } from '#messaging';
import { DayCollector, SiteReadings } from '#meter-files';
import { messageOf } from '#runtime';
import { nameListItem, runsOfList } from './reading-list';
import type { Precedence } from './upload.entity';
import { Uploads } from './uploads';

const LONGEST_QUOTE = 1000;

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
    const rejections: Outgoing[] = [];
    for (const { partition, offset, key, body } of deliveries) {
      try {
        messages.push(readMessage(body));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const reason = error.message.slice(0, LONGEST_QUOTE);
        rejections.push(
          readingsRejected.of({ partition, offset: String(offset), key: key?.slice(0, LONGEST_QUOTE) ?? null, reason }),
        );
      }
    }

    // A feed may send a message for each reading, so those of equal precedence share one upload.
    for (const alike of groupBy(messages, ({ rank, revision }) => `${rank} ${revision}`).values()) {
      const readings = new SiteReadings();
      for (const { collector } of alike) readings.overlay(collector.days());

      const id = await this.uploads.open(tx, alike[0]);
      await this.uploads.stage(tx, id, [...readings.days()]);
      await this.uploads.hold(tx, id);
      await this.uploads.accept(tx, id);
    }
    await this.outbox.add(tx, rejections);
  }
}

function readMessage(body: string): Published {
  const parsed = publishedReadingsSchema.safeParse(unwrap(body));
  if (!parsed.success) throw new InputError(describeFaults(faultsOf(parsed.error)));

  const collector = new DayCollector(nameListItem);
  for (const run of runsOfList(parsed.data)) collector.add(run);
  return { rank: parsed.data.rank, revision: parsed.data.revision, collector };
}

function unwrap(body: string): unknown {
  try {
    const json: unknown = JSON.parse(body);
    return typeof json === 'object' && json !== null && 'specversion' in json && 'data' in json ? json.data : json;
  } catch (error) {
    throw new InputError(`this is not JSON (${messageOf(error)})`);
  }
}
