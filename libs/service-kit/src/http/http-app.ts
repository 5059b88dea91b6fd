import type { DynamicModule, LoggerService } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { allRoutes, MOST_JSON_BYTES } from '#contracts';
import type { Database } from '#database';
import { type Logger, messageOf } from '#runtime';
import { Idempotency } from '../idempotency/idempotency';
import { traceRequests } from '../monitoring/trace-requests';
import { parseJsonBody } from './json-body';
import { phrase } from './phrases';
import { Problem } from './problem';
import { ProblemFilter, sendProblem } from './problem-filter';

/** An id of 100 characters, each percent-encoded. */
const LONGEST_PATH_PARAMETER = 1200;
const HANG_UP_MS = 100;

/** A Nest application on Fastify, with the body parsers, idempotency keys and error answers that the gateway and all services share. */
export async function createHttpApp(
  module: DynamicModule,
  database: Database,
  logger: Logger,
  trustProxy?: string,
): Promise<NestFastifyApplication> {
  const adapter = new FastifyAdapter({
    bodyLimit: MOST_JSON_BYTES,
    trustProxy,
    // A request that still reaches us is served, and its connection then closed.
    return503OnClosing: false,
    routerOptions: { maxParamLength: LONGEST_PATH_PARAMETER },
    frameworkErrors: (_error: Error, _request: unknown, reply: FastifyReply): void => {
      sendProblem(reply, new Problem('invalid-request', phrase('malformed-request')));
    },
  });
  const app = await NestFactory.create<NestFastifyApplication>(module, adapter, {
    logger: forNest(logger),
    bodyParser: false,
    abortOnError: false,
  });
  app.useGlobalFilters(new ProblemFilter(logger));
  const idempotency = new Idempotency(database, logger);
  app.useGlobalInterceptors(idempotency);
  idempotency.forgetting.start();

  const fastify = fastifyOf(app);
  traceRequests(fastify);
  hangUpWhenStopping(fastify);
  fastify.addHook('onClose', () => idempotency.forgetting.stop());
  fastify.removeAllContentTypeParsers();
  fastify.addContentTypeParser<string>('application/json', { parseAs: 'string' }, (_, text, done) => {
    try {
      done(null, parseJsonBody(text));
    } catch (error) {
      done(error as Problem);
    }
  });
  fastify.addContentTypeParser([...new Set(allRoutes.flatMap(({ streams = [] }) => streams))], (_, stream, done) => {
    done(null, stream);
  });
  fastify.get('/health/live', () => ({ status: 'live' }));
  return app;
}

export function fastifyOf(app: NestFastifyApplication): FastifyInstance {
  return app.getHttpAdapter().getInstance();
}

/** Node closes idle connections only once. One that was busy then would hold up the stop until its keep-alive ends. */
function hangUpWhenStopping(fastify: FastifyInstance): void {
  fastify.addHook('preClose', (done) => {
    setInterval(() => fastify.server.closeIdleConnections(), HANG_UP_MS).unref();
    done();
  });
}

function forNest(logger: Logger): LoggerService {
  const at =
    (level: 'debug' | 'warn' | 'error') =>
    (message: unknown): void => {
      logger[level](messageOf(message));
    };
  return { log: at('debug'), warn: at('warn'), error: at('error') };
}
