import type { UseQueryResult } from '@tanstack/react-query';
import { type ReactNode, useEffect } from 'react';
import { Link, useLocation } from 'react-router';
import { type Answer, call, type Item } from '../api/client';
import { useApi, useChange } from '../api/queries';
import { Failure } from '../ui/failure';
import { Card, Page } from '../ui/page';
import { Paged } from '../ui/paged';
import { Empty } from '../ui/states';
import { t } from '../words/language';
import { moment } from '../words/times';
import { useHolding } from './holding';

type OwnNotice = Item<'readOwnInbox'>;

const MOST_COUNTED = 99;

const TO_HOME = ['今後のお願いを見る', 'See your coming events'] as const;
const TO_STATEMENTS = ['特典の明細を見る', 'See your statements'] as const;
const ONWARD: Partial<Record<OwnNotice['kind'], readonly [ja: string, en: string]>> = {
  call: TO_HOME,
  amendment: TO_HOME,
  reminder: TO_HOME,
  result: ['結果を見る', 'See your results'],
  statement: TO_STATEMENTS,
  bonus: TO_STATEMENTS,
  objection: TO_STATEMENTS,
  'changed-terms': ['プログラムの内容を読む', 'Read the terms'],
};

/** How many are unread, with the newest notice that was counted. */
function useUnread(contractId: string): UseQueryResult<Answer<'readOwnInbox'>> {
  return useApi('readOwnInbox', { contractId, limit: 1 });
}

/** For the menu. It shows nothing while the count is not known. */
export function UnreadCount({ contractId }: { contractId: string }): ReactNode {
  const { data: { unread = 0 } = {}, refetch } = useUnread(contractId);
  const { pathname } = useLocation();
  // The menu outlives every page, and would keep the count that it came with.
  useEffect(() => void refetch({ cancelRefetch: false }), [pathname, refetch]);
  if (unread === 0) return null;
  return (
    <span className="count" role="img" aria-label={t(`未読${unread}件`, `${unread} unread`)}>
      {unread > MOST_COUNTED ? `${MOST_COUNTED}+` : unread}
    </span>
  );
}

export function InboxPage(): ReactNode {
  const { contractId } = useHolding();
  const { unread = 0, items: [newest] = [] } = useUnread(contractId).data ?? {};
  const marking = useChange((through: string) => call('markOwnNoticesRead', { contractId, body: { through } }));

  return (
    <Page
      title={t('お知らせ', 'Your notices')}
      lead={unread > 0 && t(`未読が${unread}件あります。`, `${unread} unread.`)}
      actions={
        unread > 0 &&
        newest && (
          <button type="button" disabled={marking.isPending} onClick={() => marking.mutate(newest.id)}>
            {t('すべて既読にする', 'Mark all as read')}
          </button>
        )
      }
    >
      <Failure error={marking.error} />
      <Card>
        <Paged list="readOwnInbox" input={{ contractId }}>
          {(notices) =>
            notices.length === 0 ? (
              <Empty>{t('お知らせはありません。', 'You have no notices.')}</Empty>
            ) : (
              <ul className="inbox">
                {notices.map((notice) => (
                  <NoticeRow key={notice.id} notice={notice} />
                ))}
              </ul>
            )
          }
        </Paged>
      </Card>
    </Page>
  );
}

/** Opening it marks it as read. */
function NoticeRow({ notice }: { notice: OwnNotice }): ReactNode {
  const { id: noticeId, contractId, kind, language, subject, text, page, createdAt, readAt } = notice;
  const marking = useChange(() => call('markOwnNoticeRead', { contractId, noticeId }));
  const isUnread = readAt === null;
  const onward = ONWARD[kind];

  return (
    <li className={isUnread ? 'unread' : undefined}>
      <details onToggle={({ currentTarget }) => currentTarget.open && isUnread && marking.mutate()}>
        <summary>
          <small>
            <time dateTime={createdAt}>{moment(createdAt)}</time>
            {isUnread && <span className="badge busy">{t('未読', 'Unread')}</span>}
          </small>
          <span lang={language}>{subject}</span>
        </summary>
        <p lang={language}>{text}</p>
        {onward && <Link to={page}>{t(...onward)}</Link>}
        {isUnread && <Failure error={marking.error} retry={marking.mutate} />}
      </details>
    </li>
  );
}
