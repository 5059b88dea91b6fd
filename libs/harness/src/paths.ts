import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** Jest runs from the root, and this file from two places: its source and `dist`. */
export const ROOT = process.cwd();
export const SHARED = resolve(ROOT, '../shared');

/** For what the tests fetch once. */
export const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'setsuden');
