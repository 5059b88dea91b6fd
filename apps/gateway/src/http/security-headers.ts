import type { IncomingMessage, ServerResponse } from 'node:http';
import type { FastifyHelmetOptions } from '@fastify/helmet';

const [NONE, SELF] = [`'none'`, `'self'`];

/** Unless a route says otherwise, an answer is never to be framed, run as a script, or named to another site. */
export const API_HEADERS = {
  contentSecurityPolicy: {
    useDefaults: false,
    directives: { defaultSrc: NONE, imgSrc: SELF, styleSrc: `'unsafe-inline'`, formAction: SELF, frameAncestors: NONE },
  },
  xFrameOptions: { action: 'deny' },
  // With Helmet's `no-referrer`, a browser would send our own forms with the origin `null`.
  referrerPolicy: { policy: 'same-origin' },
  // These bind the retailer's domain and its portal's windows, and so are for the proxy that ends TLS to set.
  strictTransportSecurity: false,
  crossOriginOpenerPolicy: false,
  crossOriginResourcePolicy: false,
  originAgentCluster: false,
} satisfies FastifyHelmetOptions;

/** The browser itself then refuses any request to another host. */
export const CONSOLE_HEADERS = {
  contentSecurityPolicy: {
    useDefaults: false,
    directives: { defaultSrc: SELF, imgSrc: [SELF, 'data:'], baseUri: NONE, formAction: SELF, frameAncestors: NONE },
  },
} satisfies FastifyHelmetOptions;

/** Helmet leaves caching alone. The console's files set their own. */
export function forbidCaching(_: IncomingMessage, response: ServerResponse, next: () => void): void {
  response.setHeader('cache-control', 'no-store');
  next();
}
