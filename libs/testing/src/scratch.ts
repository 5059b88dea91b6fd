import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from '@jest/globals';

/** A folder that is removed after the suite that asked for it. */
export class Scratch {
  private folder: string | undefined;

  constructor() {
    afterAll(() => {
      if (this.folder !== undefined) rmSync(this.folder, { recursive: true, force: true });
    });
  }

  path(name: string): string {
    this.folder ??= mkdtempSync(join(tmpdir(), 'setsuden-test-'));
    return join(this.folder, name);
  }

  /** Writes the lines, and returns the file's path. */
  file(name: string, ...lines: string[]): string {
    return this.bytes(name, Buffer.from(`${lines.join('\n')}\n`));
  }

  bytes(name: string, content: Uint8Array): string {
    writeFileSync(this.path(name), content);
    return this.path(name);
  }
}
