import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv, { type Schema } from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import type { Operation } from '#contracts';
import { ROOT } from '#harness';

interface OpenApi {
  paths: Partial<
    Record<string, Record<string, { responses: Record<number, { content: Record<string, { schema: Schema }> }> }>>
  >;
}

interface AsyncApi {
  channels: Record<string, { address: string; messages: Record<string, { payload: Schema }> }>;
}

/** A committed document, with its components put in where it refers to them. */
export function readDocument(name: string): unknown {
  const text = readFileSync(join(ROOT, 'docs', name), 'utf8');
  const { components } = JSON.parse(text) as { components?: Record<string, Record<string, unknown> | undefined> };
  function inline(_: string, value: { $ref?: string } | null): unknown {
    const [, kind, id = ''] = /^#\/components\/(\w+)\/(\w+)$/.exec(value?.$ref ?? '') ?? [];
    return kind === undefined ? value : JSON.parse(JSON.stringify(components?.[kind]?.[id]), inline);
  }
  return JSON.parse(text, inline);
}

const ajv = addFormats(new Ajv({ strict: false, validateSchema: false }));
let openApi: OpenApi | undefined;

function assertFits(schema: Schema | undefined, value: unknown, what: string): void {
  if (schema === undefined) throw new Error(`${what} is not documented; run npm run documents`);
  if (!ajv.validate(schema, value)) throw new Error(`${what} is not as documented: ${ajv.errorsText()}`);
}

/** By the committed OpenAPI document, which is what a caller generates its client from. */
export function assertAnswerIsDocumented({ method, path, status }: Operation, answer: unknown): void {
  openApi ??= readDocument('openapi.json') as OpenApi;
  const { responses } = openApi.paths[path.replace(/:(\w+)/g, '{$1}')]?.[method.toLowerCase()] ?? {};
  assertFits(
    responses?.[status ?? 200]?.content['application/json']?.schema,
    answer,
    `The answer to ${method} ${path}`,
  );
}

export function assertMessageIsDocumented(topic: string, message: unknown): void {
  const channel = Object.values((readDocument('asyncapi.json') as AsyncApi).channels).find(
    ({ address }) => address === topic,
  );
  const schema = channel && { anyOf: Object.values(channel.messages).map(({ payload }) => payload) };
  assertFits(schema, message, `A message on ${topic}`);
}
