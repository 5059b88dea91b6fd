import type { ReactNode } from 'react';
import type { Answer, Item } from '../../api/client';
import { useApi } from '../../api/queries';
import { Facts, Share } from '../../ui/figures';
import { Card } from '../../ui/page';
import { Loaded } from '../../ui/states';
import { figure, sites } from '../../words/figures';
import { t } from '../../words/language';
import { type Vocabulary, wordFor } from '../../words/vocabulary';
import { useSession } from '../session';
import { useTotals } from './use-totals';

type CalledEvent = Answer<'getEvent'>;
type MailStatus = Item<'listDeliveries'>['status'];

const MAIL_STATUSES: Vocabulary<MailStatus> = {
  sent: ['送信済み', 'sent'],
  queued: ['送信待ち', 'waiting'],
  kept: ['未送信（SMTP 未設定）', 'not sent, as no SMTP server is set'],
  failed: ['失敗', 'failed'],
  expired: ['期限切れ', 'expired'],
  stopped: ['配信停止', 'stopped'],
};

export function Progress({ event }: { event: CalledEvent }): ReactNode {
  const session = useSession();
  const standing = event.calledSites - event.withdrawnSites;
  return (
    <Card title={t('進捗', 'Progress')}>
      <Facts
        as="stats"
        of={[
          [
            t('対象', 'Called'),
            sites(event.calledSites),
            event.withdrawnSites > 0 &&
              t(`うち ${figure(event.withdrawnSites)} は取消し`, `${figure(event.withdrawnSites)} since withdrawn`),
          ],
        ]}
      />
      {!event.isImported && session.may('countDeliveries') && <Notices event={event} />}
      {(session.eventProgram(event.programId)?.events.needsAcceptance === true || event.acceptedSites > 0) && (
        <Share name={t('参加表明', 'Accepted')} part={event.acceptedSites} whole={event.calledSites} />
      )}
      {event.status !== 'cancelled' && session.may('getEventTotals') && (
        <DataReceived event={event} standing={standing} />
      )}
    </Card>
  );
}

function Notices({ event: { programId, id: eventId, calledSites, status } }: { event: CalledEvent }): ReactNode {
  const counts = useApi(
    'countDeliveries',
    { programId, eventId },
    { follows: ({ items }) => status === 'called' || items.some(({ email }) => email.queued !== undefined) },
  );
  return (
    <Loaded query={counts}>
      {({ items }) => {
        const { notices = 0, read = 0, email = {} } = items.find(({ kind }) => kind === 'call') ?? {};
        const tally = Object.entries(email) as [MailStatus, number][];
        const mails = tally.reduce((all, [, count]) => all + count, 0);
        const unsent = tally
          .filter(([mailStatus]) => mailStatus !== 'sent')
          .map(([mailStatus, count]) =>
            t(
              `${wordFor(MAIL_STATUSES, mailStatus)} ${figure(count)}`,
              `${figure(count)} ${wordFor(MAIL_STATUSES, mailStatus)}`,
            ),
          );
        return (
          <>
            <Share
              name={t('お知らせの配信', 'Notices in inboxes')}
              part={notices}
              whole={calledSites}
              note={read > 0 ? t(`既読 ${figure(read)}`, `${figure(read)} read`) : undefined}
            />
            {mails > 0 && (
              <Share
                name={t('メールの送信', 'Mail sent')}
                part={email.sent ?? 0}
                whole={mails}
                note={unsent.join(' · ')}
              />
            )}
          </>
        );
      }}
    </Loaded>
  );
}

function DataReceived({ event, standing }: { event: CalledEvent; standing: number }): ReactNode {
  return (
    <Loaded query={useTotals(event)}>
      {({ results }) => (
        <Share
          name={t('30分値の受信', 'Readings received')}
          part={results.measured + results['no-baseline']}
          whole={standing - results['not-accepted']}
          note={event.status === 'ended' ? undefined : t('終了後に集計します。', 'Counted once the event has ended.')}
        />
      )}
    </Loaded>
  );
}
