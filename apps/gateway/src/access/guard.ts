import type { FastifyReply, FastifyRequest } from 'fastify';
import {
  ACTOR_HEADER,
  admittedRoles,
  getCaller,
  MEMBER_HEADER,
  type MemberAccess,
  type Role,
  SESSION_COOKIE,
} from '#contracts';
import { found, Problem, noSuchRoute } from '#service-kit';
import { CONSOLE_ROUTES } from '../console/serve-console';
import type { Services } from '../services/services';
import type { ApiKeys } from './api-keys';
import { type Caller, routeOf } from './caller';
import type { RateLimits } from './rate-limits';
import type { Sessions } from './sessions';

const OPEN_TO_ALL = /^\/(docs($|\/)|health\/)/;
/** A probe that was refused would have the gateway restarted, and a carrier's phones share their addresses. */
const UNCOUNTED = ['/health/live', ...CONSOLE_ROUTES];

export interface GuardOptions {
  readonly apiKeys: ApiKeys;
  readonly sessions: Sessions;
  readonly rateLimits: RateLimits;
  readonly services: Services;
  readonly publicUrl: string | undefined;
}

/** Decides before a body is read, and names the caller for the services. A route that names no roles is an admin's. */
export class Guard {
  constructor(private readonly options: GuardOptions) {}

  async admit(request: FastifyRequest, reply: FastifyReply): Promise<void> {
    const { headers, routeOptions } = request;
    // Whatever the caller has put there.
    headers[ACTOR_HEADER] = 'anyone';
    headers[MEMBER_HEADER] = undefined;
    if (UNCOUNTED.includes(routeOptions.url ?? '')) return;
    if (routeOptions.url === undefined || OPEN_TO_ALL.test(routeOptions.url)) {
      await this.options.rateLimits.count(undefined, reply);
      if (routeOptions.url === undefined) throw noSuchRoute(request);
      return;
    }

    const roles = routeOf(request)?.roles ?? [];
    const caller = roles === 'anyone' ? undefined : await this.identify(request);
    await this.options.rateLimits.count(caller, reply);
    if (roles === 'anyone') return;
    if (caller === undefined) throw unauthenticated(request);
    if (caller.isLink === true && routeOf(request)?.operationId !== 'redeemSignInLink') {
      throw new Problem('unauthenticated', 'header authorization: a sign-in link can only be exchanged for a session');
    }

    request.caller = caller;
    headers[ACTOR_HEADER] = encodeURIComponent(caller.actor);
    this.assertIsFromOurPages(request);
    assertIsAllowed(caller, admittedRoles(roles), request);
    await this.findOwnContract(caller, request);
  }

  private async identify(request: FastifyRequest): Promise<Caller | undefined> {
    const { apiKeys, sessions } = this.options;
    const [bearer, cookie] = [bearerOf(request), request.cookies[SESSION_COOKIE]];
    if (bearer !== undefined) return (await apiKeys.identify(bearer)) ?? sessions.identify(bearer);
    return cookie === undefined ? undefined : sessions.identify(cookie);
  }

  /** A browser sends its cookie along with another site's forms too. */
  private assertIsFromOurPages(request: FastifyRequest): void {
    if (request.method === 'GET' || bearerOf(request) !== undefined) return;
    const { origin } = new URL(this.options.publicUrl ?? `${request.protocol}://${request.host}`);
    if (request.headers.origin !== origin) {
      throw new Problem('forbidden', `header origin: a session's changes must come from ${origin}`);
    }
  }

  /** Someone else's contract gets the answer of one that does not exist. */
  private async findOwnContract({ member }: Caller, { params, headers }: FastifyRequest): Promise<void> {
    const { contractId } = params as { contractId?: string };
    if (!member || contractId === undefined) return;
    const tenures = await this.options.services.tenuresOf(member.customerId);
    const tenure = found(
      tenures.find((each) => each.contractId === contractId),
      `contract ${contractId} of yours`,
    );
    const access: MemberAccess = { ...tenure, applicantId: member.applicantId };
    headers[MEMBER_HEADER] = encodeURIComponent(JSON.stringify(access));
  }
}

function bearerOf({ headers }: FastifyRequest): string | undefined {
  return /^Bearer +(.+)$/i.exec(headers.authorization ?? '')?.[1];
}

function unauthenticated(request: FastifyRequest): Problem {
  return new Problem(
    'unauthenticated',
    bearerOf(request) === undefined
      ? 'header authorization: send "Bearer" and an API key, or sign in at /v1/sign-in'
      : 'header authorization: the key or token is unknown, expired or revoked',
  );
}

function assertIsAllowed({ roles, programIds }: Caller, allowed: readonly Role[], request: FastifyRequest): void {
  const what = `${request.method} ${request.routeOptions.url ?? ''}`;
  if (!roles.some((role) => allowed.includes(role))) {
    throw new Problem('forbidden', `${what} needs the role ${allowed.join(' or ')}, and you have ${roles.join(', ')}`);
  }
  const { programId = '' } = request.params as { programId?: string };
  if (programIds && !programIds.includes(programId) && request.routeOptions.url !== getCaller.path) {
    throw new Problem('forbidden', `this key is limited to the routes under /v1/programs/ of ${programIds.join(', ')}`);
  }
}
