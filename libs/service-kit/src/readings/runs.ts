// A list of integers that mostly repeat: for each run its length (2 bytes) and its value (4), little-endian.
// No list is longer than a block's cells in a day, so a length always fits.
const [VALUE, RUN_BYTES] = [2, 6];

export class RunsWriter {
  private readonly lengths: number[] = [];
  private readonly values: number[] = [];

  add(value: number, times = 1): this {
    const last = this.values.length - 1;
    if (last >= 0 && this.values[last] === value) this.lengths[last] = (this.lengths[last] ?? 0) + times;
    else {
      this.values.push(value);
      this.lengths.push(times);
    }
    return this;
  }

  finish(): Buffer {
    const bytes = Buffer.allocUnsafe(this.values.length * RUN_BYTES);
    this.values.forEach((value, run) => {
      bytes.writeUInt16LE(this.lengths[run] ?? 0, run * RUN_BYTES);
      bytes.writeInt32LE(value, run * RUN_BYTES + VALUE);
    });
    return bytes;
  }
}

export function expandRuns(bytes: Buffer, length: number): Int32Array {
  const values = new Int32Array(length);
  for (let at = 0, start = 0; at < bytes.length; at += RUN_BYTES) {
    values.fill(bytes.readInt32LE(at + VALUE), start, (start += bytes.readUInt16LE(at)));
  }
  return values;
}
