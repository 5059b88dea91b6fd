import type { FastifyInstance, FastifyReply } from 'fastify';
import type { Database } from '#database';
import { messageOf, redact } from '#runtime';

export interface HealthAnswer {
  readonly status: 'ready' | 'not-ready';
  readonly problems: readonly string[];
}

/** Sets the reply's status, and gives its body. */
export function answerHealth(reply: FastifyReply, problems: readonly string[]): HealthAnswer {
  void reply.status(problems.length === 0 ? 200 : 503);
  return { status: problems.length === 0 ? 'ready' : 'not-ready', problems: problems.map(redact) };
}

/** As a route of Fastify's own, which no guard sees. */
export function serveHealth(fastify: FastifyInstance, path: string, findProblems: () => Promise<string[]>): void {
  fastify.get(path, async (_, reply) => answerHealth(reply, await findProblems()));
}

export function databaseProblems(database: Database): Promise<string[]> {
  return database.run('SELECT').then(
    () => [],
    (error: unknown) => [`database: ${messageOf(error)}`],
  );
}
