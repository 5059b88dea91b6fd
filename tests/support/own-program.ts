import { readFileSync } from 'node:fs';

/** The guide's program. */
export const OWN_PROGRAM_FILE = 'examples/own-program.json';
export const OWN_PROGRAM = JSON.parse(readFileSync(OWN_PROGRAM_FILE, 'utf8'));
