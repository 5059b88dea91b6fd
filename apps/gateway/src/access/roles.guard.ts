import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { admittedRoles, getCaller, type Role } from '#contracts';
import { joinWordings, type Localized } from '#i18n';
import { Problem, routeNameOf } from '#service-kit';
import { requestOf, routeOf } from '../http/request';
import { phrase } from '../phrases';

const ROLES_IN_JAPANESE: Readonly<Record<Role, string>> = {
  admin: '管理者',
  operator: '運営',
  support: 'お客さま窓口',
  auditor: '監査',
  'meter-data': '30分値の連携',
  billing: '請求の連携',
  portal: '会員サイト',
  member: '参加者',
};

/** Holds a caller to the roles that a route names, and a key to its programs. A route that names no roles is an admin's. */
@Injectable()
export class RolesGuard implements CanActivate {
  canActivate(context: ExecutionContext): boolean {
    const request = requestOf(context);
    const named = routeOf(request)?.roles ?? [];
    if (request.caller === undefined || named === 'anyone') return true;
    const { roles, programIds } = request.caller;
    const path = routeNameOf(request);

    const admitted = admittedRoles(named);
    if (!roles.some((role) => admitted.includes(role))) {
      const operation = { en: `${request.method} ${path}`, ja: 'この操作' };
      const needed = joinWordings(admitted.map(nameOf), { en: ' or ', ja: 'または' });
      throw new Problem('forbidden', phrase('role-missing', { operation, needed, held: roles.map(nameOf) }));
    }
    const { programId = '' } = request.params as { programId?: string };
    if (programIds && !programIds.includes(programId) && path !== getCaller.path) {
      throw new Problem('forbidden', phrase('key-limited-to-programs', { programIds }));
    }
    return true;
  }
}

function nameOf(role: Role): Localized {
  return { en: role, ja: `「${ROLES_IN_JAPANESE[role]}」` };
}
