import { z } from 'zod';
import { allMessages, publishedSchemas } from '../messages/catalog';
import { envelopeSchema } from '../messages/envelope';
import { type Topic, topics } from '../messages/topics';
import { type Json, LICENSE, toJsonSchema } from './json-schema';

/** AsyncAPI's own schemas build on this draft. */
const DRAFT = 'draft-07';

const HEADERS = toJsonSchema(envelopeSchema.pick({ traceparent: true }), 'output', DRAFT);

export function asyncApiDocument(): Json {
  const named = Object.entries<Topic>(topics);
  return {
    asyncapi: '3.0.0',
    info: {
      title: 'Setsuden',
      version: '1',
      description:
        'The Kafka topics, as the platform sees them: it receives what the retailer writes. Those tagged `internal` join its services, and may change. Energy and money are decimal strings.',
      license: { name: LICENSE },
    },
    defaultContentType: 'application/cloudevents+json',
    channels: Object.fromEntries(named.map(([name, topic]) => [name, describeChannel(name, topic)])),
    operations: Object.fromEntries(
      named.map(([name, { writer }]) => [
        name,
        { action: writer === 'retailer' ? 'receive' : 'send', channel: { $ref: `#/channels/${name}` } },
      ]),
    ),
  };
}

function describeChannel(name: string, topic: Topic): Json {
  const { name: address, summary, writer, readers, retentionDays } = topic;
  const isInternal = readers.length > 0;
  return {
    address,
    summary: summary ?? `From ${writer} to ${readers.join(', ')}.`,
    description: `Kept ${retentionDays === 'forever' ? 'for ever' : `for ${retentionDays} days`}.`,
    tags: [{ name: isInternal ? 'internal' : 'public' }],
    messages: writer === 'retailer' ? { [name]: describePublished(topic) } : describeWritten(topic),
  };
}

function describePublished(topic: Topic): Json {
  const data = publishedSchemas.get(topic);
  if (data === undefined) throw new Error(`${topic.name} has no schema`);
  return {
    summary: 'As it stands here, or as the `data` of a CloudEvent in JSON.',
    contentType: 'application/json',
    headers: HEADERS,
    payload: toJsonSchema(data, 'input', DRAFT),
  };
}

function describeWritten(topic: Topic): Json {
  return Object.fromEntries(
    allMessages
      .filter(([, message]) => message.topic === topic)
      .map(([name, { type, schema }]) => {
        const envelope = envelopeSchema.extend({ type: z.literal(type), data: schema });
        return [name, { name: type, headers: HEADERS, payload: toJsonSchema(envelope, 'output', DRAFT) }];
      }),
  );
}
