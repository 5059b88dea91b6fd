import { resolve } from 'node:path';

/** Jest runs from the root, and this file from two places: its source and `dist`. */
export const ROOT = process.cwd();
export const SHARED = resolve(ROOT, '../shared');
