import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { allRoutes, PROBLEM_MEDIA_TYPE } from '#contracts';
import { isOutage } from '#database';
import { ConflictError, InputError } from '#domain';
import { type Logger, messageOf } from '#runtime';
import { Problem } from './problem';

/** Answers every failure as problem+json. */
@Catch()
export class ProblemFilter implements ExceptionFilter {
  constructor(private readonly logger: Logger) {}

  catch(error: unknown, host: ArgumentsHost): void {
    const http = host.switchToHttp();
    const request = http.getRequest<FastifyRequest>();
    let problem = toProblem(error, request);
    if (problem === undefined) {
      this.logger.error({ err: error, method: request.method, route: request.routeOptions.url }, 'A request failed');
      problem = isOutage(error)
        ? new Problem('unavailable', 'the database is not available; try again')
        : new Problem('internal', "the request failed on our side; the service's log has the cause");
    }
    sendProblem(http.getResponse<FastifyReply>(), problem);
  }
}

export function sendProblem(reply: FastifyReply, problem: Problem): void {
  if (problem.status === 401) void reply.header('www-authenticate', 'Bearer');
  // Fastify would hang up on a body that is too large, and the sender would see a broken pipe instead of the answer.
  if (problem.status === 413) void reply.removeHeader('connection');
  void reply.status(problem.status).type(PROBLEM_MEDIA_TYPE).send(JSON.stringify(problem.toDocument()));
}

function toProblem(error: unknown, request: FastifyRequest): Problem | undefined {
  if (error instanceof Problem) return error;
  if (error instanceof InputError) {
    const { place, reason } = error;
    return Problem.of(error instanceof ConflictError ? 'conflict' : 'invalid-input', [{ place, reason }]);
  }

  switch (error instanceof HttpException ? error.getStatus() : 500) {
    case 400:
      return new Problem('invalid-request', messageOf(error));
    case 404:
      return noSuchRoute(request);
    case 413:
      return new Problem('too-large', `body: a JSON body holds at most ${request.routeOptions.bodyLimit} bytes here`);
    case 415:
      return unsupportedMediaType(request, allRoutes.find(({ path }) => path === request.routeOptions.url)?.streams);
    default:
      return undefined;
  }
}

export function unsupportedMediaType(request: FastifyRequest, streams: readonly string[] = []): Problem {
  const given = request.headers['content-type'] ?? 'none';
  return new Problem(
    'unsupported-media-type',
    `content-type: ${given} is not taken here; send application/json${streams[0] ? `, or a file as ${streams[0]}` : ''}`,
  );
}

export function noSuchRoute({ method, url }: FastifyRequest): Problem {
  return new Problem('not-found', `there is no route ${method} ${url.replace(/\?.*/, '')}; see /docs`);
}
