import { createRequire } from 'node:module';
import type { AppName } from '#contracts';
import type { App } from '#service-kit';

/** By its path in the package: no app's source imports another's. */
export function loadApp(name: AppName): App {
  return (createRequire(__filename)(`../../../${name}/src/app.js`) as { app: App }).app;
}
