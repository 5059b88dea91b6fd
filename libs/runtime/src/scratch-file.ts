import { randomUUID } from 'node:crypto';
import { type FileHandle, open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export async function openScratchFile(): Promise<FileHandle> {
  const path = join(tmpdir(), `setsuden-upload-${randomUUID()}`);
  const file = await open(path, 'ax+', 0o600);
  // Without a name it is freed when we close it, or crash.
  await unlink(path);
  return file;
}
