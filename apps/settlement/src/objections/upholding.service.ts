import { Injectable } from '@nestjs/common';
import type { decideObjection, InputOf, previewObjection, ResponseOf, Signer } from '#contracts';
import type { Sql, Transaction } from '#database';
import { type Amounts, itemAt, sortedDates, totalStated } from '#domain';
import { differencesFrom, found } from '#service-kit';
import { CloseObstacles } from '../closes/close-obstacles';
import { CloseOpening } from '../closes/close-opening';
import { ConfirmedTotals } from '../closes/confirmed-totals';
import { CatalogStore } from '../copies/catalog.store';
import { Copies } from '../copies/copies';
import { PeriodsStore } from '../periods/periods.store';
import type { StatementPeriod } from '../periods/statement-period';
import { assertIsSecondPerson } from '../shared/approvals';
import { Forecast } from '../statements/forecast';
import { StatementsStore, type StoredStatement } from '../statements/statements.store';
import type { StoredObjection } from './objection.entity';
import { ObjectionsStore } from './objections.store';
import { phrase } from './phrases';
import { assertIsExamined, proposalFor, SecondApproval } from './second-approval';

type Expected = InputOf<typeof decideObjection>['body']['expected'];

type Restating = { readonly proposed: Amounts } | { readonly isHeldToTotal: boolean };

/** Shows what upholding an objection would restate, and begins that restatement. */
@Injectable()
export class UpholdingService {
  constructor(
    private readonly copies: Copies,
    private readonly catalogs: CatalogStore,
    private readonly periods: PeriodsStore,
    private readonly statements: StatementsStore,
    private readonly forecast: Forecast,
    private readonly obstacles: CloseObstacles,
    private readonly confirmedTotals: ConfirmedTotals,
    private readonly opening: CloseOpening,
    private readonly approval: SecondApproval,
    private readonly store: ObjectionsStore,
  ) {}

  preview({ programId, objectionId }: InputOf<typeof previewObjection>): Promise<ResponseOf<typeof previewObjection>> {
    return this.copies.whenFresh(async (tx) => {
      const objection = found(
        await this.store.find(tx, programId, objectionId),
        phrase('objection-not-found', { objectionId, programId }),
      );
      const { period, statement } = await this.subjectOf(tx, objection);
      const { prospect, measurements } = await this.forecast.ofContract(tx, period, objection.contractId);
      const needsSecondApprover = (await this.approval.examine(tx, period, objection.contractId))?.needsTwo === true;
      return {
        unit: statement.unit,
        statementRevision: statement.revision,
        before: totalStated(statement),
        after: prospect.owed,
        isForfeited: prospect.entitlement.isForfeited,
        eventDates: sortedDates(measurements.map(({ event }) => event.date)),
        waitsFor: await this.obstacles.foresee(tx, 'restatement', period),
        needsSecondApprover,
        proposedBy: (needsSecondApprover ? proposalFor(objection, prospect.owed)?.by : undefined) ?? null,
      };
    });
  }

  /** The caller holds `CLOSES_LOCK`. Beyond the program's limit, the first person only proposes. */
  async restate(tx: Transaction, objection: StoredObjection, expected: Expected, signer: Signer): Promise<Restating> {
    const { programId, contractId } = objection;
    const { period, statement } = await this.subjectOf(tx, objection);
    const differences = differencesFrom(
      { statementRevision: expected?.statementRevision },
      { statementRevision: { name: { en: "the statement's revision", ja: '明細の版' }, now: statement.revision } },
    );
    const guarded = await this.approval.examine(tx, period, contractId);
    // Under a rule it is always held to a sum, or readings that are still on their way could raise it unseen.
    const shown = { amount: guarded?.owed.amount, ...expected };
    const confirmed = await this.confirmedTotals.check(tx, { period, contractId }, shown, differences);
    assertIsExamined(guarded, confirmed);

    if (guarded?.needsTwo === true) {
      const proposal = proposalFor(objection, guarded.owed);
      if (proposal === undefined) return { proposed: guarded.owed };
      const rules = [period.catalog.approvalRuleOf(programId)];
      assertIsSecondPerson(proposal, signer, rules, phrase('upholding-approved-by-maker'));
    }
    const close = { programId, periods: [period.name], contractId, confirmed, requestedBy: signer.by };
    await this.opening.open(tx, { kind: 'restatement', ...close });
    return { isHeldToTotal: confirmed !== null };
  }

  private async subjectOf(
    sql: Sql,
    objection: StoredObjection,
  ): Promise<{ period: StatementPeriod; statement: StoredStatement }> {
    const statements = await this.statements.listSettled(sql, objection);
    return {
      period: await this.periods.load(sql, await this.catalogs.load(sql), objection.programId, objection.period),
      statement: itemAt(statements, statements.length - 1),
    };
  }
}
