import type { FastifyInstance } from 'fastify';
import type { Database } from '#database';
import { messageOf, redact } from '#runtime';

export function serveHealth(fastify: FastifyInstance, path: string, findProblems: () => Promise<string[]>): void {
  fastify.get(path, async (_, reply) => {
    const problems = (await findProblems()).map(redact);
    return reply
      .status(problems.length === 0 ? 200 : 503)
      .send({ status: problems.length === 0 ? 'ready' : 'not-ready', problems });
  });
}

export function databaseProblems(database: Database): Promise<string[]> {
  return database.run('SELECT').then(
    () => [],
    (error: unknown) => [`database: ${messageOf(error)}`],
  );
}
