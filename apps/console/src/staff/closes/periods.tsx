import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { Item } from '../../api/client';
import { Badge } from '../../ui/figures';
import { Card, Page } from '../../ui/page';
import { PagedTable } from '../../ui/paged';
import { t } from '../../words/language';
import { moment, period } from '../../words/times';
import type { Vocabulary } from '../../words/vocabulary';
import { linkTo } from '../links';
import { useProgramChoice } from '../program-choice';
import { type Session, useSession } from '../session';

export const PERIOD_STATUSES: Vocabulary<Item<'listPeriods'>['status']> = {
  open: ['未確定', 'Open'],
  held: ['保留中', 'Held', 'warning'],
  closing: ['締め処理中', 'Closing', 'busy'],
  closed: ['確定', 'Closed', 'good'],
  'before-cut-over': ['移行前', 'Before the cut-over'],
};

export function hasEnded(session: Session, programId: string, name: string): boolean {
  const last = name === 'campaign' ? session.eventProgram(programId)?.runs.through : name;
  return typeof last === 'string' && last < session.today.slice(0, last.length);
}

export function PeriodsPage(): ReactNode {
  const session = useSession();
  const [programId, choice] = useProgramChoice(session.eventPrograms);
  const mayOpen = session.may('previewClose');
  return (
    <Page
      title={t('締め', 'Closes')}
      lead={t(
        '規約の期日になると自動で締まります。終わった期間は早めに締めることもできます。',
        'A period closes by itself when its terms say. Once it has ended, you can close it sooner.',
      )}
    >
      <Card>
        <div className="filters">{choice}</div>
        <PagedTable
          list="listPeriods"
          input={{ programId, newestFirst: true }}
          empty={t('節電要請のあった期間はまだありません。', 'No period has had an event yet.')}
          columns={[
            [
              t('算定期間', 'Period'),
              (state) =>
                mayOpen ? (
                  <Link to={linkTo.period(programId, state.period)}>{period(state.period)}</Link>
                ) : (
                  period(state.period)
                ),
            ],
            [t('状態', 'State'), ({ status }) => <Badge words={PERIOD_STATUSES} value={status} />],
            [
              t('速報の期日', 'Preliminary due'),
              ({ preliminaryAt }) => (preliminaryAt === null ? '—' : moment(preliminaryAt)),
            ],
            [
              t('確定の期日', 'Final due'),
              ({ finalAt }) => (finalAt === null ? t('手動', 'By an operator') : moment(finalAt)),
            ],
          ]}
        />
      </Card>
    </Page>
  );
}
