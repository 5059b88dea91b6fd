import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { Decimal } from 'decimal.js';
import { z } from 'zod';
import { type Credit, creditSchema } from './credit';

const bookSchema = z.object({ cursor: z.string(), credits: z.record(z.string(), creditSchema) });

/** What members have earned. A file stands in for billing's database, where `creditId` would be the primary key. */
export class Accruals {
  private readonly book: z.infer<typeof bookSchema>;

  constructor(private readonly path: string) {
    this.book = existsSync(path)
      ? bookSchema.parse(JSON.parse(readFileSync(path, 'utf8')))
      : { cursor: '0', credits: {} };
  }

  get cursor(): string {
    return this.book.cursor;
  }

  /** The credits and the place in the feed are saved in one step, so a crash can neither skip nor repeat one. */
  record(credits: readonly Credit[], cursor = this.cursor): void {
    for (const credit of credits) {
      // The old system has already booked what was imported, and any credit may come twice.
      if (credit.imported || credit.creditId in this.book.credits) continue;
      this.book.credits[credit.creditId] = credit;
      console.log(
        `Booked ${credit.programId} ${credit.period} for ${credit.contractId}: ${credit.amount} ${credit.unit}`,
      );
    }
    this.book.cursor = cursor;
    writeFileSync(`${this.path}.new`, JSON.stringify(this.book, null, 2), { flush: true });
    renameSync(`${this.path}.new`, this.path);
  }

  /** With tax. A correction is a difference, so credits simply add up. */
  totals(): Map<string, Decimal> {
    const totals = new Map<string, Decimal>();
    for (const { programId, unit, amount, tax } of Object.values(this.book.credits)) {
      const account = `${programId} in ${unit}`;
      totals.set(account, Decimal.sum(totals.get(account) ?? 0, amount, tax));
    }
    return totals;
  }
}
