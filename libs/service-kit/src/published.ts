import type { z } from 'zod';
import type { Message, Outgoing, Rejection } from '#contracts';
import { InputError, parseInput, parseJson } from '#domain';
import type { Delivery } from '#messaging';
import { abridge, phraseOf } from '#runtime';
import { Problem } from './http/problem';

const LONGEST_QUOTE = 1000;

/**
 * Hands each message of a retailer's topic, bare or in a CloudEvent, to `take`. One that is malformed or refused holds
 * up no other: this resolves to the answers for the rejection topic.
 */
export async function takePublished<Value>(
  deliveries: readonly Delivery[],
  { schema, rejected }: { schema: z.ZodType<Value>; rejected: Message<Rejection> },
  take: (value: Value, delivery: Delivery) => unknown,
): Promise<Outgoing[]> {
  const rejections: Outgoing[] = [];
  for (const delivery of deliveries) {
    const { partition, offset, key, body } = delivery;
    try {
      await take(parseInput(schema, unwrap(parseJson(body))), delivery);
    } catch (error) {
      if (!(error instanceof InputError || (error instanceof Problem && error.status < 500))) throw error;
      const reasonPhrase = abridge(phraseOf(error), shorten);
      rejections.push(
        rejected.of({
          partition,
          offset: String(offset),
          key: key === null ? null : shorten(key),
          reason: reasonPhrase.en,
          reasonPhrase,
        }),
      );
    }
  }
  return rejections;
}

function shorten(text: string): string {
  return text.slice(0, LONGEST_QUOTE);
}

function unwrap(json: unknown): unknown {
  return typeof json === 'object' && json !== null && 'specversion' in json && 'data' in json ? json.data : json;
}
