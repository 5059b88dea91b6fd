import { randomUUID } from 'node:crypto';
import { Readable } from 'node:stream';
import { ApiClient } from '#api-client';
import {
  advanceClock,
  catchUp,
  IDEMPOTENCY_HEADER,
  type Operation,
  type Page,
  type RequestOf,
  type ResponseOf,
  topics,
  uploadReadings,
} from '#contracts';
import { type Day, groupBy, instantOf } from '#domain';
import type { Broker } from './broker';
import { type Reading, toCsv } from './meters';
import { persist } from './persist';
import type { Stage } from './stage';

/** A retailer's backend, which sends everything until it is acknowledged. */
export class Retailer {
  private readonly api: ApiClient;

  constructor(
    { url, adminKey }: Stage,
    private readonly broker: Broker,
  ) {
    this.api = ApiClient.withKey(url, adminKey);
  }

  call<Of extends Operation>(operation: Of, input: RequestOf<Of>): Promise<ResponseOf<Of>> {
    const keyed = Object.assign({ [IDEMPOTENCY_HEADER]: randomUUID() }, input);
    return persist(() => this.api.call(operation, keyed));
  }

  async listAll<Item>(read: (page: { after?: string; limit: number }) => Promise<Page<Item>>): Promise<Item[]> {
    const all: Item[] = [];
    for (let after: string | undefined; ;) {
      const { items, next } = await read({ after, limit: 1000 });
      all.push(...items);
      if (next === null) return all;
      after = next;
    }
  }

  async upload(readings: readonly Reading[]): Promise<void> {
    const [key, csv] = [{ [IDEMPOTENCY_HEADER]: randomUUID() }, toCsv(readings)];
    await persist(() =>
      this.api.call(uploadReadings, key, { stream: { mediaType: 'text/csv', bytes: Readable.from([csv]) } }),
    );
  }

  publish(readings: readonly Reading[]): Promise<void> {
    const records = [...groupBy(readings, ({ supplyPoint }) => supplyPoint)].map(([key, ofSite]) => ({
      topic: topics.readings.name,
      key,
      value: JSON.stringify({ readings: ofSite }),
    }));
    return persist(() => this.broker.publish(records));
  }

  async advanceTo(day: Day): Promise<void> {
    await this.call(advanceClock, { body: { to: instantOf(day, 0).toISOString() } });
  }

  catchUp(): Promise<void> {
    return persist(async () => {
      const { waitingFor, problems } = await this.api.call(catchUp, {});
      if (waitingFor !== null) throw new Error(`${waitingFor} has not caught up. ${problems.join('; ')}`);
    });
  }
}
