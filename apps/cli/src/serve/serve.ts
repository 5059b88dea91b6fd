import type { AppName } from '#contracts';
import { runApp } from '#service-kit';
import { loadApp } from './load-app';

export function serve(name: AppName): void {
  runApp(loadApp(name));
}
