import { z } from 'zod';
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
  urlVariableOf,
} from '#contracts';
import { currentTraceparent, messageOf, readEnvironment } from '#runtime';
import { Problem } from '#service-kit';

const HEALTH_TIMEOUT_MS = 5000;
const INTERNAL_TIMEOUT_MS = 60_000;

/** The way to the services behind the gateway. */
export class Services {
  private readonly urls = readEnvironment(
    z.object(Object.fromEntries(SERVICES.map((service) => [urlVariableOf(service), z.url()]))),
  );

  constructor(private readonly internalToken: string) {}

  get headers(): Readonly<Record<string, string>> {
    const traceparent = currentTraceparent();
    return { [INTERNAL_TOKEN_HEADER]: this.internalToken, ...(traceparent && { traceparent }) };
  }

  urlOf(service: ServiceName): string {
    return new URL(this.urls[urlVariableOf(service)] ?? '').origin;
  }

  async call<Of extends Operation>(
    service: ServiceName,
    operation: Of,
    input: RequestOf<Of>,
    timeoutMs = INTERNAL_TIMEOUT_MS,
  ): Promise<ResponseOf<Of>> {
    try {
      return await new ApiClient(this.urlOf(service), this.headers).call(operation, input, {
        signal: AbortSignal.timeout(timeoutMs),
      });
    } catch (error) {
      throw error instanceof ApiError && error.problem.status === 409
        ? new Problem('conflict', error.message)
        : unavailable(service, error);
    }
  }

  async tenuresOf(customerId: string): Promise<Tenure[]> {
    return (await this.call('enrollment', listTenures, { customerId })).items;
  }

  async problems(): Promise<string[]> {
    const problemsOf = (service: ServiceName): Promise<string[]> =>
      this.call(service, internalRoutes.listProblems, {}, HEALTH_TIMEOUT_MS).then(
        ({ problems }) => problems.map((problem) => `${service}: ${problem}`),
        (error: unknown) => [messageOf(error)],
      );
    return (await Promise.all(SERVICES.map(problemsOf))).flat();
  }
}

export function unavailable(service: ServiceName, error: unknown): Problem {
  return new Problem('unavailable', `${service} is not available: ${messageOf(error)}`);
}
