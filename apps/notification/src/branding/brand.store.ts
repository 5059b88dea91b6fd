import { Injectable } from '@nestjs/common';
import type { Brand, ScopedBrand } from '#contracts';
import type { Sql, Transaction } from '#database';

/** In the table, the retailer's own is under the empty id. */
@Injectable()
export class BrandStore {
  async list(sql: Sql): Promise<ScopedBrand[]> {
    const rows = await sql.rows<{ programId: string; revision: number; brand: Brand }>(
      'SELECT * FROM brands ORDER BY program_id',
    );
    return rows.map(({ programId, revision, brand }) => ({ ...brand, programId: programId || null, revision }));
  }

  save(tx: Transaction, { programId, revision, ...brand }: ScopedBrand): Promise<void> {
    return tx.run(
      `INSERT INTO brands VALUES ($1, $2, $3) ON CONFLICT (program_id) DO UPDATE SET (revision, brand) = (excluded.revision, excluded.brand)`,
      [programId ?? '', revision, JSON.stringify(brand)],
    );
  }

  remove(sql: Sql, programId: string): Promise<void> {
    return sql.run('DELETE FROM brands WHERE program_id = $1', [programId]);
  }
}
