import { mostBytesOf, type Route } from '#contracts';
import { Problem } from '#service-kit';
import { phrase } from '../phrases';

export function fileTooLarge(route: Route): Problem {
  return new Problem('too-large', phrase('upload-too-large', { most: mostBytesOf(route).file }));
}
