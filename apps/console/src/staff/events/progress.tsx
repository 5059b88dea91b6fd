import type { ReactNode } from 'react';
import type { Answer } from '../../api/client';
import { standingSites } from '../../api/events';
import { Facts, Share } from '../../ui/figures';
import { Card } from '../../ui/page';
import { Loaded } from '../../ui/states';
import { figure, sites } from '../../words/figures';
import { t } from '../../words/language';
import { optionsOf } from '../../words/vocabulary';
import { EventNotices } from '../deliveries/event-notices';
import { ACCEPTANCE_WAYS } from '../deliveries/words';
import { useSession } from '../session';
import { useTotals } from './use-totals';

type CalledEvent = Answer<'getEvent'>;

export function Progress({ event }: { event: CalledEvent }): ReactNode {
  const session = useSession();
  const standing = standingSites(event);
  return (
    <Card title={t('進捗', 'Progress')}>
      <Facts
        as="stats"
        of={[
          [
            t('対象', 'Called'),
            sites(standing),
            event.withdrawnSites > 0 &&
              t(
                `ほかに ${sites(event.withdrawnSites)}は取消し`,
                `${figure(event.withdrawnSites)} more since withdrawn`,
              ),
          ],
        ]}
      />
      {!event.isImported && session.may('countDeliveries') && <EventNotices event={event} />}
      {(session.eventProgram(event.programId)?.events.needsAcceptance === true || event.acceptedSites > 0) && (
        <Share name={t('参加表明', 'Accepted')} part={event.acceptedSites} whole={standing} note={waysOf(event)} />
      )}
      {event.status !== 'cancelled' && session.may('getEventTotals') && (
        <DataReceived event={event} standing={standing} />
      )}
    </Card>
  );
}

function waysOf({ acceptedThrough }: CalledEvent): string {
  return optionsOf(ACCEPTANCE_WAYS)
    .flatMap(([way, name]) => {
      const count = acceptedThrough[way];
      return count === undefined ? [] : `${name} ${figure(count)}`;
    })
    .join(' · ');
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
