// Lets `npm start` and `npm test` work on a fresh clone, and after a pull.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';

const modifiedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const isInstalled = modifiedAt('node_modules/.package-lock.json') >= modifiedAt('package-lock.json');

console.error(isInstalled ? 'Building…' : 'Installing and building…');
// `npm ci` builds too, through the prepare script.
const command = isInstalled ? 'npm run --silent build' : 'npm ci --include=dev --loglevel=error';
const { status, stdout } = spawnSync(command, {
  shell: true,
  stdio: ['ignore', 'pipe', 'inherit'],
  maxBuffer: Infinity,
});
// Nx lists every project, which is worth reading only when one has failed.
if (status !== 0) process.stderr.write(stdout);
process.exit(status ?? 1);
