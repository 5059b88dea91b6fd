import type { Operation } from '../api/client';
import { t } from '../words/language';
import type { Session } from './session';

type Entry = readonly [path: string, label: string, needs: Operation];

/** One job. It has one line in the menu, and its pages are tabs. */
export interface Job {
  readonly label: string;
  readonly pages: readonly [Entry, ...Entry[]];
}

function allJobs(): [title: string, jobs: [label: string, ...Entry[]][]][] {
  return [
    [
      t('運用', 'Running'),
      [
        [t('今日', 'Today'), ['/', t('今日', 'Today'), 'getCaller']],
        [
          t('節電要請', 'Events'),
          ['/staff/events', t('要請の一覧', 'All events'), 'listEvents'],
          ['/staff/drafts', t('下書きと予約', 'Drafts'), 'listDrafts'],
          ['/staff/triggers', t('自動発動', 'Triggers'), 'listTriggers'],
        ],
        [t('市場データ', 'Market'), ['/staff/market', t('市場データ', 'Market'), 'getMarketOutlook']],
        [t('効果と収支', 'Value'), ['/staff/value', t('効果と収支', 'Value'), 'getValue']],
        [t('需要場所', 'Sites'), ['/staff/sites', t('需要場所', 'Sites'), 'getContract']],
        [t('参加申込', 'Applications'), ['/staff/applications', t('参加申込', 'Applications'), 'listApplications']],
        [
          t('辞退の申し出', 'Requests to leave'),
          ['/staff/declinings', t('辞退の申し出', 'Requests to leave'), 'listDeclinings'],
        ],
        [t('30分値', 'Readings'), ['/staff/readings', t('30分値', 'Readings'), 'listUploads']],
        [
          t('配信エラー', 'Failed notices'),
          ['/staff/deliveries', t('配信エラー', 'Failed notices'), 'listDeliveryFailures'],
        ],
      ],
    ],
    [
      t('精算', 'Money'),
      [
        [t('締め', 'Closes'), ['/staff/closes', t('締め', 'Closes'), 'listPeriods']],
        [t('異議申立', 'Objections'), ['/staff/objections', t('異議申立', 'Objections'), 'listObjections']],
        [t('振込', 'Payouts'), ['/staff/payouts', t('振込', 'Payouts'), 'listPayoutBatches']],
      ],
    ],
    [
      t('管理', 'Platform'),
      [
        [
          t('処理不能メッセージ', 'Dead letters'),
          ['/staff/dead-letters', t('処理不能メッセージ', 'Dead letters'), 'listDeadLetters'],
        ],
        [t('API キー', 'Keys'), ['/staff/keys', t('API キー', 'Keys'), 'listApiKeys']],
        [t('監査ログ', 'Audit trail'), ['/staff/audit', t('監査ログ', 'Audit trail'), 'listAuditEntries']],
      ],
    ],
  ];
}

/** Without the pages that this user may not see. */
export function menuFor(session: Session): { title: string; jobs: Job[] }[] {
  return allJobs()
    .map(([title, jobs]) => ({
      title,
      jobs: jobs.flatMap(([label, ...pages]): Job[] => {
        const [first, ...more] = pages.filter(([, , needs]) => session.may(needs));
        return first === undefined ? [] : [{ label, pages: [first, ...more] }];
      }),
    }))
    .filter(({ jobs }) => jobs.length > 0);
}

export function isPartOf({ pages }: Job, pathname: string): boolean {
  return pages.some(([path]) => pathname === path || pathname.startsWith(`${path}/`));
}
