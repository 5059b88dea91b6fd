import { z } from 'zod';

const perMinute = (byDefault: number): z.ZodType<number> => z.coerce.number().int().min(1).default(byDefault);

export const gatewaySettingsSchema = z.object({
  SETSUDEN_ADMIN_KEY: z.string().optional(),
  SETSUDEN_PUBLIC_URL: z.url({ protocol: /^https?$/, error: 'expected an http or https address' }).optional(),
  SETSUDEN_TRUSTED_PROXIES: z.string().optional(),
  SETSUDEN_STAFF_REQUESTS_PER_MINUTE: perMinute(60_000),
  SETSUDEN_MEMBER_REQUESTS_PER_MINUTE: perMinute(300),
  SETSUDEN_ANONYMOUS_REQUESTS_PER_MINUTE: perMinute(1200),
});
export type GatewaySettings = z.infer<typeof gatewaySettingsSchema>;
