import { z } from 'zod';

/** What a key or a person can be given. A member's role comes only with a member's token. */
export const staffRoleSchema = z.enum(['admin', 'operator', 'support', 'auditor', 'meter-data', 'billing', 'portal']);
export type StaffRole = z.infer<typeof staffRoleSchema>;

export const roleSchema = z.enum([...staffRoleSchema.options, 'member']);
export type Role = z.infer<typeof roleSchema>;

/** An admin may call every route but a member's own, which has no meaning without a member. */
export function admittedRoles(roles: readonly Role[]): readonly Role[] {
  return roles.length === 1 && roles[0] === 'member' ? roles : ['admin', ...roles];
}
