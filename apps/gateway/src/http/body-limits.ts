import { type Readable, Transform } from 'node:stream';
import { mostBytesOf, type Route } from '#contracts';
import { Problem } from '#service-kit';
import { phrase } from '../phrases';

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

export function fileTooLarge(route: Route): Problem {
  return new Problem('too-large', phrase('upload-too-large', { most: mostBytesOf(route).file }));
}
