import { Inject, Injectable } from '@nestjs/common';
import { ApiClient, ApiError } from '#api-client';
import {
  INTERNAL_TOKEN_HEADER,
  internalRoutes,
  listTenures,
  type Operation,
  type RequestOf,
  type ResponseOf,
  type ServiceName,
  SERVICES,
  type Tenure,
} from '#contracts';
import type { Language } from '#i18n';
import { currentTraceparent, messageOf } from '#runtime';
import { Problem, SETTINGS, sharedPhrase } from '#service-kit';
import type { Settings } from '../settings';
import { relayedConflict, unavailable } from './service-problems';

const HEALTH_TIMEOUT_MS = 5000;
const INTERNAL_TIMEOUT_MS = 60_000;

/** The way to the services behind the gateway. */
@Injectable()
export class ServicesClient {
  constructor(@Inject(SETTINGS) private readonly settings: Settings) {}

  get headers(): Readonly<Record<string, string>> {
    const traceparent = currentTraceparent();
    return { [INTERNAL_TOKEN_HEADER]: this.settings.SETSUDEN_INTERNAL_TOKEN, ...(traceparent && { traceparent }) };
  }

  originOf(service: ServiceName): string {
    return this.settings.serviceOrigins[service];
  }

  /** A conflict, in `language`, and an unknown program are the caller's to read. Any other failure means that the service is not available. */
  async call<Of extends Operation>(
    service: ServiceName,
    operation: Of,
    input: RequestOf<Of>,
    { timeoutMs = INTERNAL_TIMEOUT_MS, language = 'en' }: { timeoutMs?: number; language?: Language } = {},
  ): Promise<ResponseOf<Of>> {
    const client = new ApiClient(this.originOf(service), { ...this.headers, 'accept-language': language });
    try {
      return await client.call(operation, input, { signal: AbortSignal.timeout(timeoutMs) });
    } catch (error) {
      if (error instanceof ApiError && error.reason.code === 'program-not-found') {
        throw new Problem('not-found', sharedPhrase('program-not-found', error.reason.values as { programId: string }));
      }
      throw error instanceof ApiError && error.problem.status === 409
        ? relayedConflict(error)
        : unavailable(service, error);
    }
  }

  async tenuresOf(customerId: string): Promise<Tenure[]> {
    return (await this.call('enrollment', listTenures, { customerId })).items;
  }

  async problems(): Promise<string[]> {
    const problemsOf = (service: ServiceName): Promise<string[]> =>
      this.call(service, internalRoutes.listProblems, {}, { timeoutMs: HEALTH_TIMEOUT_MS }).then(
        ({ problems }) => problems.map((problem) => `${service}: ${problem}`),
        (error: unknown) => [messageOf(error)],
      );
    return (await Promise.all(SERVICES.map(problemsOf))).flat();
  }
}
