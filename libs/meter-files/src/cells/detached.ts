/** A copy to keep. V8 makes a cell a slice of its chunk, so a key from each chunk would hold the whole file in memory. */
export function detached(text: string): string {
  return ` ${text}`.slice(1);
}
