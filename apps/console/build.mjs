// Types the console's client from the OpenAPI document, and bundles the pages for the gateway to serve.
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';

const here = import.meta.dirname;
const root = join(here, '../..');
const outDir = join(root, 'dist/apps/console');

const modifiedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const filesIn = (folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name));

/** `npm start` builds every time, and mostly nothing has changed. */
function isUpToDate() {
  const inputs = [here, ...['domain', 'contracts'].map((name) => join(root, 'libs', name))].flatMap(filesIn);
  const builtAt = Math.min(modifiedAt(join(outDir, 'index.html')), modifiedAt(join(here, 'generated')) && Infinity);
  return [...inputs, join(root, 'package-lock.json')].every((path) => modifiedAt(path) < builtAt);
}

async function generateClient() {
  const { default: toTypes, astToString } = await import('openapi-typescript');
  const document = (await import('#contracts')).openApiDocument();
  const operations = Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, { operationId, parameters, 'x-roles': roles = [] }]) => {
      const query = parameters.filter((parameter) => parameter.in === 'query').map(({ name }) => name);
      return [operationId, { method, path, query, roles }];
    }),
  );
  mkdirSync(join(here, 'generated'), { recursive: true });
  writeFileSync(join(here, 'generated/operations.json'), JSON.stringify(Object.fromEntries(operations)));
  writeFileSync(
    join(here, 'generated/schema.d.ts'),
    astToString(await toTypes(document, { defaultNonNullable: false })),
  );
}

async function bundle() {
  const { build } = await import('vite');
  await build({ root: here, configFile: false, logLevel: 'error', build: { outDir, emptyOutDir: true } });
  for (const path of filesIn(join(outDir, 'assets'))) writeFileSync(`${path}.gz`, gzipSync(readFileSync(path)));
}

if (!isUpToDate()) {
  await generateClient();
  await bundle();
}
