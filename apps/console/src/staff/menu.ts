import type { Operation } from '../api/client';
import { t } from '../words/language';
import type { Session } from './session';

type Entry = readonly [path: string, label: string, needs: Operation];

/** One job. It has one line in the menu, and its pages are tabs. */
export interface Job {
  readonly label: string;
  readonly pages: readonly [Entry, ...Entry[]];
}

/** A job of one page has that page's name. */
const only = (entry: Entry): [string, Entry] => [entry[1], entry];

function allJobs(): [title: string, jobs: [label: string, ...Entry[]][]][] {
  return [
    [
      t('運用', 'Running'),
      [
        only(['/', t('今日', 'Today'), 'getCaller']),
        [
          t('節電要請', 'Events'),
          ['/staff/events', t('要請の一覧', 'All events'), 'listEvents'],
          ['/staff/drafts', t('下書きと予約', 'Drafts'), 'listDrafts'],
          ['/staff/triggers', t('自動発動', 'Triggers'), 'listTriggers'],
          ['/staff/market', t('市場データ', 'Market'), 'getMarketOutlook'],
          ['/staff/excluded-days', t('除外日', 'Excluded days'), 'listExcludedDays'],
        ],
        only(['/staff/readings', t('30分値', 'Readings'), 'listUploads']),
        only(['/staff/value', t('効果と収支', 'Value'), 'getValue']),
      ],
    ],
    [
      t('お客さま', 'Customers'),
      [
        [
          t('需要場所', 'Sites'),
          ['/staff/sites', t('検索', 'Search'), 'getContract'],
          ['/staff/members', t('参加者の一覧', 'Members'), 'listMembers'],
          ['/staff/files', t('ファイル取込み', 'Files'), 'getListLayout'],
        ],
        [
          t('参加申込', 'Applications'),
          ['/staff/applications', t('申込の一覧', 'All applications'), 'listApplications'],
          ['/staff/declinings', t('辞退の申し出', 'Requests to leave'), 'listDeclinings'],
        ],
        [
          t('お知らせ', 'Notices'),
          ['/staff/announcements', t('一斉配信', 'Announcements'), 'listAnnouncements'],
          ['/staff/deliveries', t('配信エラー', 'Failed notices'), 'listDeliveryFailures'],
          ['/staff/sending', t('配信の設定', 'Sending'), 'getSendingRules'],
          ['/staff/templates', t('文面', 'Templates'), 'listTemplates'],
          ['/staff/webhooks', 'Webhook', 'listWebhooks'],
        ],
      ],
    ],
    [
      t('精算', 'Money'),
      [
        [
          t('締め', 'Closes'),
          ['/staff/closes', t('算定期間', 'Periods'), 'listPeriods'],
          ['/staff/objections', t('異議申立', 'Objections'), 'listObjections'],
          ['/staff/reconciliation', t('月次照合', 'Reconciliation'), 'getReconciliation'],
        ],
        [
          t('調整', 'Adjustments'),
          ['/staff/adjustments', t('起案と承認', 'Proposals'), 'listAdjustments'],
          ['/staff/differences', t('締め後の差額', 'Late differences'), 'listDifferences'],
          ['/staff/credit-lists', t('行動特典', 'Credits for actions'), 'listCreditLists'],
          ['/staff/bonus-lists', t('入賞・補助金', 'Bonus lists'), 'listBonusLists'],
        ],
        [
          t('支払い', 'Payments'),
          ['/staff/payouts', t('振込', 'Payouts'), 'listPayoutBatches'],
          ['/staff/bills', t('請求', 'Bills'), 'commitBills'],
          ['/staff/payment-settings', t('支払いの設定', 'Payment settings'), 'getRemitter'],
        ],
      ],
    ],
    [
      t('設定', 'Settings'),
      [
        only(['/staff/programs', t('プログラム', 'Programs'), 'listPrograms']),
        [
          t('初期設定', 'Getting started'),
          ['/staff/setup', t('手順', 'Checklist'), 'registerContracts'],
          ['/staff/brand', t('会社情報', 'The retailer'), 'getMailState'],
          ['/staff/mail', t('メール', 'Mail'), 'getMailState'],
          ['/staff/line', 'LINE', 'getLineState'],
        ],
        [
          t('管理', 'Platform'),
          ['/staff/dead-letters', t('処理不能メッセージ', 'Dead letters'), 'listDeadLetters'],
          ['/staff/keys', t('API キー', 'Keys'), 'listApiKeys'],
          ['/staff/audit', t('監査ログ', 'Audit trail'), 'listAuditEntries'],
        ],
        only(['/staff/guide', t('操作ガイド', 'Guide'), 'getCaller']),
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
