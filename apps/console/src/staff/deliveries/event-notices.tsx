import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { Answer, Item } from '../../api/client';
import { useApi } from '../../api/queries';
import { Callout, Share } from '../../ui/figures';
import { path } from '../../ui/routing';
import { Loaded } from '../../ui/states';
import { figure, howMany } from '../../words/figures';
import { t } from '../../words/language';
import { type Vocabulary, wordFor } from '../../words/vocabulary';
import { CHANNELS, NOTICE_KINDS } from './words';

type CalledEvent = Answer<'getEvent'>;
type Counts = Item<'countDeliveries'>;
type Channel = keyof typeof CHANNELS;

const ALL_CHANNELS = Object.keys(CHANNELS) as Channel[];

const UNSENT: Vocabulary<Exclude<Item<'listDeliveries'>['status'], 'sent'> | 'retrying' | 'held'> = {
  failed: ['失敗', 'failed'],
  retrying: ['再試行中', 'being retried'],
  queued: ['送信待ち', 'waiting'],
  held: ['配信休止時間のため保留', 'held for quiet hours'],
  kept: ['未送信（SMTP 未設定）', 'not sent, as no SMTP server is set'],
  expired: ['期限切れ', 'expired'],
  stopped: ['配信停止', 'stopped'],
};

/** What became of each kind of notice about an event, on each channel. */
export function EventNotices({ event }: { event: CalledEvent }): ReactNode {
  const { programId, id: eventId } = event;
  const counts = useApi(
    'countDeliveries',
    { programId, eventId },
    { follows: ({ items }) => isUnderWay(event, items) },
  );
  return (
    <Loaded query={counts}>
      {({ items }) => {
        const failures = sum(
          items.flatMap((ofKind) => ALL_CHANNELS.map((each) => (ofKind[each].failed ?? 0) + ofKind.retrying[each])),
        );
        return (
          <>
            {failures > 0 && (
              <Callout tone="warning">
                <Link to={path`/staff/deliveries?program=${programId}&event=${eventId}`}>
                  {t(
                    `${figure(failures)} 件のお知らせを送信できていません`,
                    `${howMany(failures, 'notice')} could not be sent`,
                  )}
                </Link>
              </Callout>
            )}
            <InInboxes event={event} items={items} />
            {items.flatMap((ofKind) =>
              ALL_CHANNELS.map((channel) => (
                <Sent key={`${ofKind.kind} ${channel}`} counts={ofKind} channel={channel} />
              )),
            )}
          </>
        );
      }}
    </Loaded>
  );
}

/** The calls, with the later notices below. */
function InInboxes({ event, items }: { event: CalledEvent; items: readonly Counts[] }): ReactNode {
  const { notices = 0, read = 0 } = items.find(({ kind }) => kind === 'call') ?? {};
  const notes = [
    read > 0 && t(`既読 ${figure(read)}`, `${figure(read)} read`),
    ...items.map((each) => each.kind !== 'call' && `${wordFor(NOTICE_KINDS, each.kind)} ${figure(each.notices)}`),
  ];
  return (
    <Share
      name={t('お知らせ一覧への掲載', 'Notices in inboxes')}
      part={notices}
      // A successor is called too, for the same site.
      whole={Math.max(event.calledSites, notices)}
      note={notes.filter(Boolean).join(' · ')}
    />
  );
}

function Sent({ counts, channel }: { counts: Counts; channel: Channel }): ReactNode {
  const [tally, retrying, held] = [counts[channel], counts.retrying[channel], counts.held[channel]];
  const whole = sum(Object.values(tally));
  if (whole === 0) return null;
  const unsent: Partial<Record<string, number>> = {
    ...tally,
    retrying,
    held,
    queued: (tally.queued ?? 0) - retrying - held,
  };
  const notes = (Object.keys(UNSENT) as (keyof typeof UNSENT)[]).flatMap((state) => {
    const [word, count] = [wordFor(UNSENT, state), unsent[state] ?? 0];
    return count === 0 ? [] : t(`${word} ${figure(count)}`, `${figure(count)} ${word}`);
  });
  if (channel === 'email' && counts.withoutMail > 0) {
    const count = figure(counts.withoutMail);
    notes.push(
      Object.keys(counts.line).length === 0
        ? t(`ほかに送付先なし ${count}`, `${count} more without an address`)
        : t(`ほかに送付先なし・LINE のみ ${count}`, `${count} more without an address, or on LINE alone`),
    );
  }
  const [kind, by] = [wordFor(NOTICE_KINDS, counts.kind), wordFor(CHANNELS, channel)];
  return (
    <Share
      name={t(`${kind}（${by}）の送信`, `${kind} sent by ${by}`)}
      part={tally.sent ?? 0}
      whole={whole}
      note={notes.join(' · ')}
    />
  );
}

/** Just after a cancellation, its notices are yet to be made. */
function isUnderWay({ status, calledSites, withdrawnSites }: CalledEvent, items: readonly Counts[]): boolean {
  const told = items.find(({ kind }) => kind === 'cancellation')?.notices ?? 0;
  return (
    status === 'called' ||
    (status === 'cancelled' && told < calledSites - withdrawnSites) ||
    items.some((ofKind) => ALL_CHANNELS.some((channel) => ofKind[channel].queued !== undefined))
  );
}

function sum(counts: readonly number[]): number {
  return counts.reduce((all, count) => all + count, 0);
}
