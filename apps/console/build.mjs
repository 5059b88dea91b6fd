// Bundles the pages for the gateway to serve.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';
import './generate-client.mjs';

const root = import.meta.dirname;
const outDir = join(root, '../../dist/apps/console');

await build({ root, logLevel: 'error', build: { outDir, emptyOutDir: true } });
for (const name of readdirSync(join(outDir, 'assets'))) {
  const path = join(outDir, 'assets', name);
  writeFileSync(`${path}.gz`, gzipSync(readFileSync(path)));
}
