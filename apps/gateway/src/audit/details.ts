import { Readable } from 'node:stream';
import type { FastifyRequest } from 'fastify';
import type { Role } from '#contracts';
import { parseJson } from '#domain';
import type { Phrase } from '#i18n';
import { phrase } from '../phrases';
import { mask } from './masking';

/** A larger body is a bulk load, which would take longer to parse here than to pass on. */
const MOST_BODY_BYTES = 2_000_000;

/** What the trail keeps of a request, beyond its path. */
export interface Details {
  readonly query?: unknown;
  readonly body?: unknown;
  /** Where `body` is our words about it. */
  readonly bodyPhrase?: Phrase;
  /** Of a sign-in. */
  readonly roles?: readonly Role[];
}

export function detailsOf({ query, body }: FastifyRequest): Details {
  return { query: mask(query), ...describe(body) };
}

function describe(body: unknown): Details {
  if (body instanceof Readable) return inWords(phrase('body-is-file'));
  if (!Buffer.isBuffer(body)) return { body: mask(body) };
  if (body.length === 0) return {};
  if (body.length > MOST_BODY_BYTES) return inWords(phrase('body-is-bulk', { bytes: body.length }));
  try {
    return { body: mask(parseJson(body.toString())) };
  } catch {
    return inWords(phrase('body-is-not-json'));
  }
}

function inWords(bodyPhrase: Phrase): Details {
  return { body: bodyPhrase.en, bodyPhrase };
}
