import { Injectable } from '@nestjs/common';
import type { InputOf, ScopedBrand, setBrand } from '#contracts';
import { Database } from '#database';
import { ProgramCopies, refuseIfChanged } from '#service-kit';
import { BrandStore } from './brand.store';

/** Another replica's change shows in mail after this long. */
const REMEMBERED_MS = 5000;

export type BrandOf = (programId: string | null) => ScopedBrand | undefined;

@Injectable()
export class Brands {
  private remembered: { until: number; brands: ScopedBrand[] } | undefined;

  constructor(
    private readonly database: Database,
    private readonly programs: ProgramCopies,
    private readonly store: BrandStore,
  ) {}

  list(): Promise<ScopedBrand[]> {
    return this.store.list(this.database);
  }

  /** A program's own, else the retailer's. Asked for every few mails, so it is remembered. */
  async inForce(): Promise<BrandOf> {
    if (this.remembered === undefined || this.remembered.until < performance.now()) {
      this.remembered = { brands: await this.list(), until: performance.now() + REMEMBERED_MS };
    }
    const { brands } = this.remembered;
    const of = (id: string | null): ScopedBrand | undefined => brands.find(({ programId }) => programId === id);
    return (programId) => of(programId) ?? of(null);
  }

  async set({ expected, ...brand }: InputOf<typeof setBrand>['body']): Promise<ScopedBrand> {
    if (brand.programId !== null) await this.programs.known(brand.programId);
    const saved = await this.database.transaction(async (tx) => {
      await tx.lock('brands');
      const revision =
        (await this.store.list(tx)).find(({ programId }) => programId === brand.programId)?.revision ?? 0;
      refuseIfChanged(expected, { revision: { name: { en: 'the revision', ja: '設定の版' }, now: revision } });
      const next = { ...brand, revision: revision + 1 };
      await this.store.save(tx, next);
      return next;
    });
    this.remembered = undefined;
    return saved;
  }

  async remove(programId: string): Promise<void> {
    await this.store.remove(this.database, programId);
    this.remembered = undefined;
  }
}
