import { z } from 'zod';
import { type ServiceName, SERVICES, urlVariableOf } from '#contracts';
import { zodMessage } from '#i18n';
import { readEnvironment } from '#runtime';
import type { AppSettings } from '#service-kit';
import { type OidcSettings, readOidcSettings } from './oidc-settings';
import { phrase } from './phrases';

const perMinute = (byDefault: number): z.ZodType<number> => z.coerce.number().int().min(1).default(byDefault);

const gatewaySchema = z.object({
  SETSUDEN_ADMIN_KEY: z.string().optional(),
  SETSUDEN_PUBLIC_URL: z
    .url({ protocol: /^https?$/, error: zodMessage(phrase('expected-gateway-address')) })
    .optional(),
  SETSUDEN_TRUSTED_PROXIES: z.string().optional(),
  SETSUDEN_STAFF_REQUESTS_PER_MINUTE: perMinute(60_000),
  SETSUDEN_MEMBER_REQUESTS_PER_MINUTE: perMinute(300),
  SETSUDEN_ANONYMOUS_REQUESTS_PER_MINUTE: perMinute(1200),
});

export interface Settings extends AppSettings, z.infer<typeof gatewaySchema> {
  readonly oidc: OidcSettings | undefined;
  readonly serviceOrigins: Readonly<Record<ServiceName, string>>;
}

export function readSettings(shared: AppSettings): Settings {
  return {
    ...shared,
    ...readEnvironment(gatewaySchema),
    oidc: readOidcSettings(),
    serviceOrigins: readServiceOrigins(),
  };
}

function readServiceOrigins(): Settings['serviceOrigins'] {
  const urls = readEnvironment(
    z.object(Object.fromEntries(SERVICES.map((service) => [urlVariableOf(service), z.url()]))),
  );
  const origins = SERVICES.map((service) => [service, new URL(urls[urlVariableOf(service)] ?? '').origin]);
  return Object.fromEntries(origins) as Settings['serviceOrigins'];
}
