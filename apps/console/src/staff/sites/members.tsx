import type { ReactNode } from 'react';
import { Badge } from '../../ui/figures';
import { Card, Page } from '../../ui/page';
import { PagedTable } from '../../ui/paged';
import { t } from '../../words/language';
import { MEMBER_STATUSES } from '../../words/shared-words';
import { span } from '../../words/times';
import { withCommas, wordFor } from '../../words/vocabulary';
import { useProgramChoice } from '../program-choice';
import { useSession } from '../session';
import { WAYS_IN } from './memberships';
import { siteColumn } from './site-column';

export function MembersPage(): ReactNode {
  const [programId, programChoice] = useProgramChoice(useSession().programs);
  return (
    <Page title={t('参加者の一覧', 'Members')}>
      <Card>
        <div className="filters">{programChoice}</div>
        <PagedTable
          list="listMembers"
          input={{ programId }}
          empty={t('参加者はまだいません。', 'It has no member yet.')}
          columns={[
            siteColumn(),
            [t('状態', 'State'), ({ status }) => <Badge words={MEMBER_STATUSES} value={status} />],
            [t('参加期間', 'Events count'), ({ spans }) => withCommas(spans.map(span))],
            [t('参加の方法', 'Joined'), ({ wayIn }) => wordFor(WAYS_IN, wayIn)],
          ]}
        />
      </Card>
    </Page>
  );
}
