import { join } from 'node:path';
import fastifyStatic from '@fastify/static';
import type { FastifyInstance } from 'fastify';

const FILES = join(__dirname, '../../../console');

/** The console finds its page from the path, so all of these get the same file. */
const PAGES = ['/', '/staff/*', '/me', '/me/*'];
const ASSETS = '/assets/';

export const CONSOLE_ROUTES: readonly string[] = [...PAGES, `${ASSETS}*`];

/** The browser itself then refuses any request to another host. */
const PAGE_HEADERS = {
  'content-security-policy': `default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'self'; frame-ancestors 'none'`,
  'referrer-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
};

export function serveConsole(fastify: FastifyInstance): void {
  // Not awaited: that would load the other plugins too, before Nest has set the error handler that they inherit.
  void fastify.register(fastifyStatic, {
    root: join(FILES, ASSETS),
    prefix: ASSETS,
    preCompressed: true,
    // An asset's name holds a hash of its content.
    immutable: true,
    maxAge: '1y',
  });
  for (const path of PAGES) {
    fastify.get(path, (_, reply) =>
      reply.headers(PAGE_HEADERS).sendFile('index.html', FILES, { immutable: false, maxAge: 0 }),
    );
  }
}
