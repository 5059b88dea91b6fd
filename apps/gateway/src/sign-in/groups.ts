import type { StaffRole } from '#contracts';
import type { OidcSettings } from '../oidc-settings';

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
