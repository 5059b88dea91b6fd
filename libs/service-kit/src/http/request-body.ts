import { isUtf8 } from 'node:buffer';
import { type Readable, Transform } from 'node:stream';
import { BadRequestException, UnsupportedMediaTypeException } from '@nestjs/common';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { allRoutes } from '#contracts';
import { type InputError, parseJson } from '#domain';
import { phrase } from './phrases';
import { Problem } from './problem';
import { mediaTypeOf } from './serves';

const FILE_TYPES = new Set(allRoutes.flatMap(({ streams = [] }) => streams));

/** Fastify would read a body before the guards run, and so from anybody. Told that there is none, it leaves it to `takeBody`. */
export function leaveBodiesUnread(fastify: FastifyInstance): void {
  for (const method of fastify.supportedMethods) {
    fastify.addHttpMethod(method, { hasBody: false, overrideExisting: true });
  }
}

/** A file as an unread stream, JSON as its bytes, or undefined where there is no body. */
export async function takeBody(request: FastifyRequest, mostJsonBytes: number): Promise<Readable | Buffer | undefined> {
  const { headers, raw } = request;
  const announcedBytes = Number(headers['content-length'] ?? 0);
  const isEmpty = announcedBytes === 0 && headers['transfer-encoding'] === undefined;
  if (isEmpty && headers['content-type'] === undefined) return undefined;
  if (FILE_TYPES.has(mediaTypeOf(request))) return raw;
  if (mediaTypeOf(request) !== 'application/json') throw new UnsupportedMediaTypeException();

  const tooLarge = (): Problem =>
    new Problem('too-large', phrase('body-too-large', { most: mostJsonBytes }), phrase('body'));
  if (announcedBytes > mostJsonBytes) throw tooLarge();
  try {
    return Buffer.concat((await limited(raw, mostJsonBytes, tooLarge).toArray()) as Buffer[]);
  } catch (error) {
    throw error instanceof Problem ? error : new BadRequestException();
  }
}

/** Parses what `takeBody` gave, if that is JSON. */
export function parseBody(body: Readable | Buffer | undefined): unknown {
  if (!Buffer.isBuffer(body)) return body;
  // Decoded all the same, a name in Shift_JIS would be stored as replacement characters.
  if (!isUtf8(body)) throw new Problem('invalid-request', phrase('body-not-utf8'), phrase('body'));
  try {
    return body.length === 0 ? undefined : parseJson(body.toString());
  } catch (error) {
    throw new Problem('invalid-request', (error as InputError).reason, phrase('body'));
  }
}

/** A copy of a body that fails past `mostBytes`. */
export function limited(body: Readable, mostBytes: number, tooLarge: () => Problem): Readable {
  let room = mostBytes;
  const copy = new Transform({
    transform(chunk: Buffer, _, done): void {
      room -= chunk.length;
      done(room < 0 ? tooLarge() : null, chunk);
    },
  });
  // Whoever refuses a body stops reading it. That must not close the connection that carries the refusal.
  copy.on('close', () => body.unpipe().resume());
  // A sender that breaks off must not look like the end of a shorter file.
  body.on('error', (error) => copy.destroy(error));
  if (body.readableAborted) return copy.destroy(new Error('the sender broke off'));
  return body.pipe(copy);
}
