import { Readable } from 'node:stream';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { NamedRoute } from '#contracts';
import type { Database } from '#database';
import { parseJson } from '#domain';
import type { Logger } from '#runtime';
import { routeOf } from '../access/caller';
import { mask } from './masking';

const FORBIDDEN = 403;
const LONGEST_PATH = 2000;
/** A larger body is a bulk load, which would take longer to parse here than to pass on. */
const MOST_BODY_BYTES = 2_000_000;

/** A change is entered before it is let through, so none can be made without a trace, whatever crashes. */
export class AuditTrail {
  private readonly entries = new WeakMap<FastifyRequest, number>();

  constructor(
    private readonly database: Database,
    private readonly logger: Logger,
  ) {}

  watch(fastify: FastifyInstance): void {
    fastify.addHook('preHandler', async (request) => {
      const route = routeOf(request);
      if (request.caller && route && isOfInterest(route)) await this.enter(request, request.caller.actor);
    });
    fastify.addHook('onSend', async (request, { statusCode }) => {
      // The change is made, so a failure here is no reason to report one.
      await this.conclude(request, statusCode).catch((error: unknown) => {
        this.logger.error({ err: error }, 'An outcome could not be added to the audit trail');
      });
    });
  }

  async enter(request: FastifyRequest, actor: string, details = detailsOf(request)): Promise<void> {
    const path = request.url.replace(/\?.*/, '').slice(0, LONGEST_PATH);
    const id = await this.database.value<number>(
      'INSERT INTO audit_entries (actor, ip_address, operation, path, details) VALUES ($1, $2, $3, $4, $5) RETURNING id',
      [
        actor,
        request.caller?.member ? null : request.ip,
        routeOf(request)?.operationId ?? '',
        path,
        JSON.stringify(details),
      ],
    );
    this.entries.set(request, id);
  }

  private async conclude(request: FastifyRequest, status: number): Promise<void> {
    if (status === FORBIDDEN && request.caller && !this.entries.has(request)) {
      await this.enter(request, request.caller.actor);
    }
    const id = this.entries.get(request);
    if (id !== undefined) await this.database.run('INSERT INTO audit_outcomes VALUES ($1, $2)', [id, status]);
  }
}

function isOfInterest({ method, changesNothing, answersWith }: NamedRoute): boolean {
  return method === 'GET' ? answersWith === 'text/csv' : changesNothing !== true;
}

function detailsOf({ query, body }: FastifyRequest): object {
  return { query: mask(query), body: describe(body) };
}

function describe(body: unknown): unknown {
  if (body instanceof Readable) return 'a file';
  if (!Buffer.isBuffer(body)) return mask(body);
  if (body.length === 0) return undefined;
  if (body.length > MOST_BODY_BYTES) return `${body.length} bytes of JSON`;
  try {
    return mask(parseJson(body.toString()));
  } catch {
    return 'not JSON';
  }
}
