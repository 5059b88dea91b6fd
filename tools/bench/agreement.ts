import { RunFailure } from '#harness';

/** No time is reported for a wrong answer. */
export function assertAgree(what: string, found: readonly string[], expected: readonly string[]): void {
  const [ours, theirs] = [found.toSorted(), expected.toSorted()];
  const longer = ours.length > theirs.length ? ours : theirs;
  const index = longer.findIndex((_, each) => ours[each] !== theirs[each]);
  if (longer.length === 0) throw new RunFailure(`${what}: there is nothing to compare`);
  if (index >= 0) {
    throw new RunFailure(`${what} disagree: "${ours[index] ?? 'nothing'}" against "${theirs[index] ?? 'nothing'}"`);
  }
  console.error(`${what} agree, in ${longer.length} lines`);
}
