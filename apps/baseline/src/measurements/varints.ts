// Whole numbers of either sign, seven bits to a byte, as in Protocol Buffers: 0, -1, 1 and -2 become 0 to 3.
// Arithmetic stands in for shifts, which would cut a number to 32 bits.

const MORE = 128;
/** Twice that would no longer be exact. */
const TOO_LARGE = 2 ** 52;

export class VarintWriter {
  private bytes = Buffer.alloc(1024);
  private length = 0;

  add(whole: number): void {
    if (!Number.isInteger(whole) || Math.abs(whole) >= TOO_LARGE) {
      throw new RangeError(`${whole} cannot be stored as a whole number`);
    }
    if (this.length + 8 > this.bytes.length) this.bytes = Buffer.concat([this.bytes], 2 * this.bytes.length);
    let rest = whole < 0 ? -2 * whole - 1 : 2 * whole;
    for (; rest >= MORE; rest = Math.floor(rest / MORE)) this.bytes[this.length++] = (rest & (MORE - 1)) | MORE;
    this.bytes[this.length++] = rest;
  }

  clear(): void {
    this.length = 0;
  }

  copy(): Buffer {
    const copy = Buffer.allocUnsafe(this.length);
    this.bytes.copy(copy, 0, 0, this.length);
    return copy;
  }
}

export class VarintReader {
  private at = 0;

  constructor(private readonly bytes: Buffer) {}

  next(): number {
    let [rest, scale] = [0, 1];
    for (let byte = MORE; byte >= MORE; scale *= MORE) {
      byte = this.bytes.readUInt8(this.at++);
      rest += (byte % MORE) * scale;
    }
    return rest % 2 === 1 ? -(rest + 1) / 2 : rest / 2;
  }
}
