import { z } from 'zod';
import { staffRoleSchema } from '#contracts';
import { zodMessage } from '#i18n';
import { readEnvironment } from '#runtime';
import { phrase } from './phrases';

const LOOPBACK_HOST = /^(localhost|127\.0\.0\.1|\[::1\])$/;
const NOT_HTTPS = zodMessage(phrase('expected-https-address'));

const grantSchema = z
  .string()
  .transform((pair) => /^\s*([^=]*?)\s*=\s*(.*?)\s*$/.exec(pair)?.slice(1))
  .pipe(z.tuple([staffRoleSchema, z.string().min(1)], zodMessage(phrase('expected-role-grant'))));

const oidcSchema = z.object({
  OIDC_ISSUER: z
    .url(NOT_HTTPS)
    .transform((url) => new URL(url))
    .refine((url) => url.protocol === 'https:' || LOOPBACK_HOST.test(url.hostname), NOT_HTTPS),
  OIDC_CLIENT_ID: z.string(),
  OIDC_CLIENT_SECRET: z.string(),
  OIDC_SCOPES: z.string().default('openid profile'),
  OIDC_GROUPS_CLAIM: z.string().default('groups'),
  OIDC_ROLES: z
    .string()
    .transform((list) => list.split(','))
    .pipe(z.array(grantSchema)),
  SETSUDEN_PUBLIC_URL: z.url(),
});
export type OidcSettings = z.infer<typeof oidcSchema>;

/** Undefined without `OIDC_ISSUER`. */
export function readOidcSettings(): OidcSettings | undefined {
  return process.env.OIDC_ISSUER ? readEnvironment(oidcSchema) : undefined;
}
