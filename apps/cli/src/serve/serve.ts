import { setFlagsFromString } from 'node:v8';
import type { AppName } from '#contracts';
import { runApp } from '#service-kit';
import { loadApp } from './load-app';

/** A service has its process to itself: its settings, its log and its exit code. */
export function serve(name: AppName): void {
  // Left to itself, V8 lets a heap grow fourfold on a large machine. After a rest it allows next to nothing, and then
  // collects all of it several times a second for as long as a file streams through.
  setFlagsFromString('--heap-growing-percent=150');
  runApp(loadApp(name));
}
