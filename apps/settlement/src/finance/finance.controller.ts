import { Controller, type StreamableFile } from '@nestjs/common';
import { exportMonth, getReconciliation, type InputOf, type Reconciliation, sumProgramCosts } from '#contracts';
import { Database } from '#database';
import type { ProgramCosts } from '#domain';
import { writeExcelCsv } from '#finance-files';
import { download, Input, ProgramCopies, Serves } from '#service-kit';
import { CostsStore } from './costs.store';
import { LIST_COLUMNS, RECONCILIATION_COLUMNS, RECONCILIATION_LINES } from './exports';
import { type ExportRow, FinanceStore } from './finance.store';
import { ReconciliationService } from './reconciliation.service';

@Controller()
export class FinanceController {
  constructor(
    private readonly database: Database,
    private readonly programs: ProgramCopies,
    private readonly reconciliation: ReconciliationService,
    private readonly store: FinanceStore,
    private readonly costs: CostsStore,
  ) {}

  @Serves(getReconciliation)
  reconcile(@Input() { programId, month }: InputOf<typeof getReconciliation>): Promise<Reconciliation> {
    return this.reconciliation.reconcile(programId, month);
  }

  @Serves(sumProgramCosts)
  sumCosts(@Input() { programId }: InputOf<typeof sumProgramCosts>): Promise<ProgramCosts> {
    return this.costs.sum(this.database, programId);
  }

  @Serves(exportMonth)
  async export(@Input() { programId, month, name, language }: InputOf<typeof exportMonth>): Promise<StreamableFile> {
    const fileName = `${programId}-${month}-${name}.csv`;
    if (name === 'reconciliation') {
      const figures = await this.reconciliation.reconcile(programId, month);
      const rows: ExportRow[] = RECONCILIATION_LINES.map((line) => ({ line: line[language], ...figures[line.part] }));
      return download(fileName, writeExcelCsv(RECONCILIATION_COLUMNS, language, [rows]));
    }

    await this.programs.known(programId);
    const pages = this.store.pagesOfList(this.database, name, programId, month);
    return download(fileName, writeExcelCsv(LIST_COLUMNS[name], language, pages));
  }
}
