import { z } from 'zod';
import { type StaffRole, staffRoleSchema } from '#contracts';
import { readEnvironment } from '#runtime';

const LOOPBACK_HOST = /^(localhost|127\.0\.0\.1|\[::1\])$/;

const grantSchema = z
  .string()
  .transform((pair) => /^\s*([^=]*?)\s*=\s*(.*?)\s*$/.exec(pair)?.slice(1))
  .pipe(z.tuple([staffRoleSchema, z.string().min(1)], 'expected ROLE=GROUP, as in operator=dr-operators'));

const oidcSchema = z.object({
  OIDC_ISSUER: z
    .url('expected an https address')
    .transform((url) => new URL(url))
    .refine((url) => url.protocol === 'https:' || LOOPBACK_HOST.test(url.hostname), 'expected an https address'),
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

/** Undefined if the claim is not there at all. Its name may be a path, as Keycloak's `realm_access.roles` is. */
export function groupsIn(claims: Record<string, unknown>, name: string): unknown[] | undefined {
  const groups =
    claims[name] ??
    name.split('.').reduce<unknown>((value, field) => (value as Record<string, unknown> | null)?.[field], claims);
  return groups === undefined ? undefined : [groups].flat();
}

export function rolesOf(groups: readonly unknown[], { OIDC_ROLES }: OidcSettings): StaffRole[] {
  return [...new Set(OIDC_ROLES.filter(([, group]) => groups.includes(group)).map(([role]) => role))];
}
