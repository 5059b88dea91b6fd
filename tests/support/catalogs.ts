import { readdirSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';

const sourceFiles = ['apps', 'libs']
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((path) => join(folder, path)))
  .filter((path) => /\/src\/.*(?<!\.spec)\.ts$/.test(path) && !path.startsWith('libs/i18n/'));

const definesCatalog = (path) => readFileSync(path, 'utf8').includes('defineCatalog(');

/** Every entry of every catalog: its file, its code and both wordings. */
export function catalogEntries() {
  return sourceFiles.filter(definesCatalog).flatMap((file) => {
    const { entries } = jest.requireActual(resolve(file)).phrase;
    return Object.entries(entries).map(([code, wordings]) => ({ file, code, ...wordings }));
  });
}

/** The source that may use them. */
export function sourceBesideCatalogs() {
  return sourceFiles
    .filter((path) => basename(path) !== 'phrases.ts')
    .map((path) => readFileSync(path, 'utf8'))
    .join('\n');
}
