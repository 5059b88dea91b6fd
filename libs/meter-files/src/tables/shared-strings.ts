import { HeldBytes } from '../files/held-bytes';
import type { Sizes } from '../files/sizes';
import { LIMITS } from '../limits';
import { overLimit } from '../refusals';

/** A workbook's texts, which its cells give by number. Millions take far less room as bytes than as strings. */
export class SharedStrings {
  private readonly bytes: HeldBytes;
  private count = 0;
  /** Each text's start, and the last one's end. */
  private offsets = new Uint32Array(1024);

  constructor(sizes: Sizes) {
    this.bytes = new HeldBytes(sizes);
  }

  add(text: string): void {
    this.count += 1;
    if (this.count > LIMITS.sharedStrings) throw overLimit('sharedStrings');
    if (this.count === this.offsets.length) {
      const larger = new Uint32Array(this.count * 2);
      larger.set(this.offsets);
      this.offsets = larger;
    }
    // One character too many is enough to refuse the cell that uses it.
    this.bytes.append(Buffer.from(text.slice(0, LIMITS.cellCharacters + 1)));
    this.offsets[this.count] = this.bytes.length;
  }

  get(index: number): string | undefined {
    const [start, end] = [this.offsets[index], this.offsets[index + 1]];
    if (index >= this.count || start === undefined || end === undefined) return undefined;
    const pieces = this.bytes.between(start, end);
    return String(pieces.length === 1 ? pieces[0] : Buffer.concat(pieces));
  }
}
