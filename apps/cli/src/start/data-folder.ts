import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { z } from 'zod';
import { InputError, type IsoDate } from '#domain';
import { causeOf } from '#runtime';
import { phrase } from './phrases';

export const dataDirSchema = z.string().default('.setsuden');

/** All that `setsuden start` keeps between runs. */
export class DataFolder {
  readonly path: string;
  readonly postgres: string;
  readonly logs: string;
  readonly adminKeyPath: string;
  private readonly demoMarker: string;

  constructor(path: string) {
    this.path = resolve(path);
    this.postgres = join(this.path, 'postgres');
    this.logs = join(this.path, 'logs');
    this.adminKeyPath = join(this.path, 'admin-key');
    this.demoMarker = join(this.path, 'demo-unfinished');
    try {
      mkdirSync(this.logs, { recursive: true, mode: 0o700 });
    } catch (error) {
      throw new InputError(phrase('data-folder-unusable', { cause: causeOf(error) }), 'SETSUDEN_DATA_DIR');
    }
  }

  static hasDatabase(path: string): boolean {
    return existsSync(join(path, 'postgres'));
  }

  logOf(name: string): string {
    return join(this.logs, `${name}.log`);
  }

  adminKey(): { key: string; isNew: boolean } {
    const stored = existsSync(this.adminKeyPath) ? readFileSync(this.adminKeyPath, 'utf8').trim() : '';
    if (stored !== '') return { key: stored, isNew: false };
    const key = `setsuden_${randomBytes(32).toString('base64url')}`;
    writeFileSync(this.adminKeyPath, `${key}\n`, { mode: 0o600 });
    return { key, isNew: true };
  }

  /**
   * The day that an unfinished demo leads up to. While there is one, the services may be on the demo's simulated time,
   * and no real data may come in.
   */
  get unfinishedDemo(): IsoDate | undefined {
    return existsSync(this.demoMarker) ? readFileSync(this.demoMarker, 'utf8') : undefined;
  }

  beginDemo(today: IsoDate): void {
    writeFileSync(this.demoMarker, today, { flush: true });
  }

  finishDemo(): void {
    rmSync(this.demoMarker);
  }
}
