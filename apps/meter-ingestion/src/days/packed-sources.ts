// The numbers of uploads, as little-endian integers of 32 bits.
const BYTES = 4;

export function packSources(sources: readonly number[]): Buffer {
  const bytes = Buffer.allocUnsafe(sources.length * BYTES);
  sources.forEach((source, index) => bytes.writeInt32LE(source, index * BYTES));
  return bytes;
}

export function unpackSources(bytes: Buffer): number[] {
  const sources: number[] = [];
  for (let start = 0; start < bytes.length; start += BYTES) sources.push(bytes.readInt32LE(start));
  return sources;
}
