import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { Badge, Stacked } from '../ui/figures';
import { Card, Page } from '../ui/page';
import { Paged } from '../ui/paged';
import { path } from '../ui/routing';
import { Empty } from '../ui/states';
import { money } from '../words/figures';
import { t } from '../words/language';
import { STATEMENT_STATUSES } from '../words/shared-words';
import { period } from '../words/times';
import { useHolding } from './holding';
import { totalOf } from './statement-total';

export function StatementsPage(): ReactNode {
  const { contractId, programs, nameOf } = useHolding();
  const withStatements = programs.filter(({ hasEvents }) => hasEvents);
  const nothing = (
    <Empty>
      {t(
        'まだ明細はありません。算定期間が締まると届きます。',
        'There is no statement yet. One comes when a period is closed.',
      )}
    </Empty>
  );
  return (
    <Page title={t('特典の明細', 'Your statements')}>
      {withStatements.length === 0 && <Card>{nothing}</Card>}
      {withStatements.map(({ programId }) => (
        <Card key={programId} title={nameOf(programId)}>
          <Paged list="listOwnStatements" input={{ contractId, programId, newestFirst: true }}>
            {(statements) =>
              statements.length === 0 ? (
                nothing
              ) : (
                <ul className="rows">
                  {statements
                    .filter(({ status }) => status !== 'superseded')
                    .map((statement) => (
                      <li key={statement.period}>
                        <Link to={path`/me/${contractId}/statements/${programId}/${statement.period}`}>
                          <Stacked below={<Badge words={STATEMENT_STATUSES} value={statement.status} />}>
                            {period(statement.period)}
                          </Stacked>
                          <strong>{money(totalOf(statement), statement.unit)}</strong>
                        </Link>
                      </li>
                    ))}
                </ul>
              )
            }
          </Paged>
        </Card>
      ))}
    </Page>
  );
}
