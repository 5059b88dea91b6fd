import { previewProgram, publishProgram } from './programs';
import type { Route } from './route';
import { startTrial } from './trials';

const [KIB, MIB, GIB] = [2 ** 10, 2 ** 20, 2 ** 30];

export const MOST_JSON_BYTES = 16 * MIB;

/** How much a route takes as a JSON body, and as a file. */
export function mostBytesOf({ roles, owner, path, signedIn }: Route): { json: number; file: number } {
  if (signedIn !== undefined) return { json: MIB, file: MIB };
  const isDocument = path === publishProgram.path || path === previewProgram.path;
  const isSmall = roles === 'anyone' || roles.includes('member') || owner === 'gateway' || isDocument;
  if (isSmall) return { json: 64 * KIB, file: 64 * KIB };
  // It holds a document, whose lists have no limit but their size.
  if (path === startTrial.path) return { json: MIB, file: MIB };
  // A month of a million sites is 10 GB, and a list of five million contracts under one.
  return { json: MOST_JSON_BYTES, file: owner === 'meter-ingestion' ? 32 * GIB : 2 * GIB };
}
