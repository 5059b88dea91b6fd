import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { Answer, Item } from '../../api/client';
import { Badge } from '../../ui/figures';
import { Card } from '../../ui/page';
import { PagedTable } from '../../ui/paged';
import { t } from '../../words/language';
import { RESULT_STATUSES } from '../../words/shared-words';
import { shortDay } from '../../words/times';
import { withCommas } from '../../words/vocabulary';
import { linkTo } from '../links';
import { useSession } from '../session';
import { siteColumn } from '../sites/site-column';

type CalledEvent = Answer<'getEvent'>;

export function LackingSites({ event: { programId, id: eventId } }: { event: CalledEvent }): ReactNode {
  return (
    <Card title={t('30分値が欠けている地点', 'Sites that lack readings')}>
      <PagedTable
        list="listLackingSites"
        input={{ programId, eventId }}
        empty={t('欠けている地点はありません。', 'No site lacks any.')}
        columns={[
          siteColumn(),
          [t('結果', 'Result'), ({ status }) => <Badge words={RESULT_STATUSES} value={status} />],
          [t('欠けている日', 'Days'), ({ days }) => withCommas(days.map(shortDay))],
        ]}
      />
    </Card>
  );
}

export function CalledSites({ event: { programId, id: eventId, status } }: { event: CalledEvent }): ReactNode {
  const needsAcceptance = useSession().eventProgram(programId)?.events.needsAcceptance === true;
  function resultOf({ supplyPoint, isWithdrawn, isHeldBack }: Item<'listCalls'>): ReactNode {
    if (isWithdrawn) return t('取消し（参加資格なし）', 'Withdrawn: no member');
    if (isHeldBack) return t('対照群', 'Held back');
    if (status !== 'ended') return '—';
    return <Link to={linkTo.result(programId, eventId, supplyPoint)}>{t('算定の根拠', 'Explanation')}</Link>;
  }
  return (
    <Card title={t('対象の地点', 'Called sites')}>
      <PagedTable<'listCalls'>
        list="listCalls"
        input={{ programId, eventId }}
        empty={t('対象の地点はありません。', 'No site was called.')}
        columns={[
          siteColumn(),
          needsAcceptance && [
            t('参加表明', 'Answer'),
            ({ isAccepted }) => (isAccepted ? t('あり', 'Accepted') : t('なし', 'None')),
          ],
          [t('結果', 'Result'), resultOf],
        ]}
      />
    </Card>
  );
}
