import { Controller } from '@nestjs/common';
import {
  type Difference,
  type InputOf,
  listDifferences,
  listOwnStatements,
  listStatements,
  type MemberAccess,
  type Page,
  type Statement,
} from '#contracts';
import { Database } from '#database';
import { dateOf, type IssuedStatement, statementStatusOn } from '#domain';
import { Clock, CurrentMember, Input, ProgramCopies, Serves } from '#service-kit';
import { pageByPosition } from '../positions';
import type { StoredDifference } from './differences';
import type { StoredStatement } from './statements';

const IS_SAME = '(other.contract_id, other.program_id, other.period) = (s.contract_id, s.program_id, s.period)';

@Controller()
export class StatementsController {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly programs: ProgramCopies,
  ) {}

  @Serves(listStatements)
  async list(@Input() input: InputOf<typeof listStatements>): Promise<Page<Statement>> {
    const { programId, contractId, period } = input;
    await this.programs.known(programId);
    const today = await this.clock.today();
    return pageByPosition(this.database, listStatements, input, {
      query: `SELECT *, EXISTS (SELECT FROM statements other WHERE ${IS_SAME} AND other.revision > s.revision) AS is_superseded,
                EXISTS (SELECT FROM objections other WHERE ${IS_SAME} AND is_holding) AS is_objected_to
              FROM statements s`,
      where: { programId, contractId, period },
      complete: (row: StoredStatement & IssuedStatement) => ({
        status: statementStatusOn(row, today),
        issuedAt: row.issuedAt.toISOString(),
      }),
    });
  }

  @Serves(listOwnStatements)
  async listOwn(
    @Input() input: InputOf<typeof listOwnStatements>,
    @CurrentMember() own: MemberAccess,
  ): Promise<Page<Statement>> {
    const { items, next } = await this.list(input);
    return { items: items.filter(({ issuedAt }) => dateOf(new Date(issuedAt)) >= (own.takenOverOn ?? '')), next };
  }

  @Serves(listDifferences)
  async listDifferences(@Input() input: InputOf<typeof listDifferences>): Promise<Page<Difference>> {
    const { programId, contractId, period, status } = input;
    await this.programs.known(programId);
    return pageByPosition(this.database, listDifferences, input, {
      query: 'SELECT * FROM differences',
      where: { programId, contractId, period, status },
      complete: ({ noticedAt }: StoredDifference) => ({ noticedAt: noticedAt.toISOString() }),
    });
  }
}
