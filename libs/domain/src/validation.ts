import type { z } from 'zod';

export interface Fault {
  readonly place: string;
  readonly reason: string;
}

/** A schema's complaints, each with its path written as in `members[3].emails[0]`. */
export function faultsOf(error: z.ZodError): Fault[] {
  return error.issues.flatMap((issue) =>
    issue.code === 'unrecognized_keys'
      ? issue.keys.map((key) => ({ place: formatPath([...issue.path, key]), reason: 'is not a known field' }))
      : [{ place: formatPath(issue.path), reason: issue.message.replace(/^Invalid (input|option): /, '') }],
  );
}

export function describeFaults(faults: readonly Fault[]): string {
  return faults.map(({ place, reason }) => (place === '' ? reason : `${place}: ${reason}`)).join('; ');
}

function formatPath(path: readonly PropertyKey[]): string {
  return path
    .map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`))
    .join('')
    .replace(/^\./, '');
}
