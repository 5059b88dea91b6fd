import { z } from 'zod';
import { ApiClient } from '#api-client';
import { InputError, quote } from '#domain';
import type { Terminal } from '../output/terminal';
import { phrase } from './phrases';
import { USUAL_URL } from './usual-url';

export interface PlatformOptions {
  readonly url?: string;
  readonly apiKey?: string;
}

export function connect({ language, surroundings: { env } }: Terminal, options: PlatformOptions): ApiClient {
  const { url = env.SETSUDEN_URL ?? USUAL_URL, apiKey = env.SETSUDEN_API_KEY ?? '' } = options;
  if (!z.url({ protocol: /^https?$/ }).safeParse(url).success) {
    throw new InputError(phrase('not-a-gateway-url', { text: quote(url), example: USUAL_URL }), phrase('url-setting'));
  }
  if (apiKey === '') throw new InputError(phrase('api-key-not-given'));
  return ApiClient.withKey(url, apiKey, language);
}
