import type { AppName } from '#contracts';
import { runApp } from '#service-kit';
import { loadApp } from './load-app';

/** A service has its process to itself: its settings, its log and its exit code. */
export function serve(name: AppName): void {
  runApp(loadApp(name));
}
