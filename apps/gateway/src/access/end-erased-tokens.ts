import type { FastifyInstance } from 'fastify';
import { eraseCustomer } from '#contracts';
import type { Sessions } from './sessions';

/** A member's token holds their login, which an erasure must take too. */
export function endTokensOnErasure(fastify: FastifyInstance, sessions: Sessions): void {
  fastify.addHook('onSend', async ({ routeOptions, params }, { statusCode }) => {
    if (routeOptions.url !== eraseCustomer.path || statusCode >= 300) return;
    await sessions.endThoseOf((params as { customerId: string }).customerId);
  });
}
