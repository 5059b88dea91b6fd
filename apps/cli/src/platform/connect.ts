import { z } from 'zod';
import { ApiClient } from '#api-client';
import { InputError, quote } from '#domain';

export interface PlatformOptions {
  readonly url: string;
  readonly apiKey?: string;
}

export function connect({ url, apiKey = '' }: PlatformOptions): ApiClient {
  if (!z.url({ protocol: /^https?$/ }).safeParse(url).success) {
    throw new InputError(`${quote(url)} is not an address such as http://127.0.0.1:3000`, '--url or SETSUDEN_URL');
  }
  if (apiKey === '') throw new InputError('an API key is needed: set SETSUDEN_API_KEY, or give --api-key');
  return ApiClient.withKey(url, apiKey);
}
