import type { FastifyRequest } from 'fastify';
import Negotiator from 'negotiator';
import { type Language, LANGUAGES } from '#i18n';

/** By `Accept-Language`. */
export function languageOf(request: FastifyRequest): Language {
  return (new Negotiator(request).language([...LANGUAGES]) as Language | undefined) ?? LANGUAGES[0];
}
