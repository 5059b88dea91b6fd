import { type Readable, Transform } from 'node:stream';
import type { FastifyInstance } from 'fastify';
import { allRoutes, mostBytesOf, type Route } from '#contracts';
import { Problem } from '#service-kit';
import { routeOf } from '../access/caller';

/** Holds each route's JSON to its limit, and refuses a file that announces too much before any of it is read. */
export function limitBodies(fastify: FastifyInstance): void {
  fastify.addHook('onRoute', (options) => {
    const route = allRoutes.find(({ method, path }) => method === options.method && path === options.url);
    if (route !== undefined) options.bodyLimit = mostBytesOf(route).json;
  });
  fastify.addHook('onRequest', (request, _, done) => {
    const route = routeOf(request);
    const isTooLarge = route?.streams && Number(request.headers['content-length']) > mostBytesOf(route).file;
    done(isTooLarge ? tooLarge(route) : undefined);
  });
}

/** A copy of an upload that fails past the route's limit. */
export function limited(upload: Readable, route: Route): Readable {
  let room = mostBytesOf(route).file;
  const copy = new Transform({
    transform(chunk: Buffer, _, done): void {
      room -= chunk.length;
      done(room < 0 ? tooLarge(route) : null, chunk);
    },
  });
  // A service that refuses an upload stops reading it. That must not close the connection that carries the refusal.
  copy.on('close', () => upload.unpipe().resume());
  // A sender that breaks off must not look like the end of a shorter file.
  upload.on('error', (error) => copy.destroy(error));
  if (upload.readableAborted) return copy.destroy(new Error('the sender broke off'));
  return upload.pipe(copy);
}

function tooLarge(route: Route): Problem {
  return new Problem('too-large', `body: a file holds at most ${mostBytesOf(route).file} bytes here; send it in parts`);
}
