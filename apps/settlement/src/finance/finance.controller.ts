import { Controller, type StreamableFile } from '@nestjs/common';
import { exportMonth, getReconciliation, type InputOf, type Reconciliation } from '#contracts';
import { Database } from '#database';
import { writeExcelCsv } from '#finance-files';
import { download, inPages, Input, ProgramCopies, Serves } from '#service-kit';
import { LISTS, RECONCILIATION_COLUMNS, RECONCILIATION_LINES } from './exports';
import { boundsOf, reconcile } from './reconciliation';

type Row = Record<string, string | number | Date | null>;

@Controller()
export class FinanceController {
  constructor(
    private readonly database: Database,
    private readonly programs: ProgramCopies,
  ) {}

  @Serves(getReconciliation)
  async reconcile(@Input() { programId, month }: InputOf<typeof getReconciliation>): Promise<Reconciliation> {
    const program = await this.programs.known(programId);
    return this.database.snapshot((tx) => reconcile(tx, program, month));
  }

  @Serves(exportMonth)
  async export(@Input() { programId, month, name, language }: InputOf<typeof exportMonth>): Promise<StreamableFile> {
    const fileName = `${programId}-${month}-${name}.csv`;
    if (name === 'reconciliation') {
      const reconciliation = await this.reconcile({ programId, month });
      const rows: Row[] = RECONCILIATION_LINES.map((line) => ({ line: line[language], ...reconciliation[line.part] }));
      return download(fileName, writeExcelCsv(RECONCILIATION_COLUMNS, language, [rows]));
    }

    await this.programs.known(programId);
    const { query, columns } = LISTS[name];
    const pages = inPages<Row>((last, limit) =>
      this.database.rows(`SELECT * FROM (${query}) listed WHERE position > $4 ORDER BY position LIMIT $5`, [
        programId,
        ...boundsOf(month),
        last?.position ?? 0,
        limit,
      ]),
    );
    return download(fileName, writeExcelCsv(columns, language, pages));
  }
}
