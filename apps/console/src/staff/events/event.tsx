import type { ReactNode } from 'react';
import type { Answer } from '../../api/client';
import { isComing } from '../../api/events';
import { useApi } from '../../api/queries';
import { Badge, Facts } from '../../ui/figures';
import { Card, Page } from '../../ui/page';
import { path, usePath } from '../../ui/routing';
import { Loaded } from '../../ui/states';
import { describeChanges } from '../../words/amendments';
import { price, sites } from '../../words/figures';
import { t } from '../../words/language';
import { DIRECTIONS, EVENT_STATUSES } from '../../words/shared-words';
import { when } from '../../words/times';
import { listOf, wordFor } from '../../words/vocabulary';
import { namesOfRules } from '../broken-rules';
import { History } from '../history';
import { useSession } from '../session';
import { TriggerFigures } from '../triggers/decisions';
import { Amending } from './amending';
import { Cancelling } from './cancelling';
import { Control } from './control';
import { Progress } from './progress';
import { CalledSites, LackingSites } from './site-lists';
import { Totals } from './totals';
import { AREAS, CAUSES, VOLTAGES } from './words';

export function EventPage(): ReactNode {
  const session = useSession();
  const { programId, eventId } = usePath<'programId' | 'eventId'>();
  const query = useApi('getEvent', { programId, eventId }, { follows: isComing });
  const event = query.data;

  const changes = event && session.may('amendEvent') && (
    <>
      {isComing(event) && !event.isImported && <Amending event={event} />}
      {event.status === 'called' && <Cancelling event={event} />}
    </>
  );
  return (
    <Page
      title={event ? when(event) : eventId}
      lead={
        <>
          {event && <Badge words={EVENT_STATUSES} value={event.status} />} {`${session.nameOf(programId)} · ${eventId}`}
        </>
      }
      back={[path`/staff/events?program=${programId}`, t('節電要請', 'Events')]}
      actions={changes}
    >
      <Loaded query={query}>
        {(data) => (
          <>
            <div className="halves">
              <Progress event={data} />
              <Terms event={data} />
            </div>
            {data.trigger && <TriggerFigures programId={programId} decision={data.trigger} />}
            {data.status !== 'cancelled' && session.may('getEventTotals') && <Totals event={data} />}
            {data.controlGroup && data.status === 'ended' && session.may('getEventTotals') && <Control event={data} />}
            {data.status === 'ended' && session.may('listLackingSites') && <LackingSites event={data} />}
            {session.may('listCalls') && <CalledSites event={data} />}
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Terms({ event }: { event: Answer<'getEvent'> }): ReactNode {
  const unit = useSession().unitOf(event.programId);
  const { areas = [], voltages = [], plans = [], supplyPoints } = event.target;
  const targets = [
    listOf(AREAS, areas),
    listOf(VOLTAGES, voltages),
    plans.join(', '),
    supplyPoints && sites(supplyPoints.length),
  ];
  const overrides = event.history.flatMap(({ override }) => override ?? []);
  return (
    <Card title={t('内容', 'The event')}>
      <Facts
        of={[
          [t('要請 ID', 'Id'), event.id],
          [t('種類', 'Asks to'), wordFor(DIRECTIONS, event.direction)],
          [t('単価', 'Price'), price(event.unitPrice, unit)],
          [
            t('発動の理由', 'Cause'),
            event.cause === null ? t('取り込んだ過去の実績', 'Imported history') : wordFor(CAUSES, event.cause),
          ],
          [
            t('対照群', 'Control group'),
            event.controlGroup && `${sites(event.heldBackSites)} (${event.controlGroup.percent}%)`,
            `${t('シード', 'Seed')}: ${event.controlGroup?.seed ?? ''}`,
          ],
          [t('対象', 'Targets'), targets.filter(Boolean).join(' / ') || t('全参加者', 'All members')],
          [
            t('原則の例外', 'Rules set aside'),
            overrides.map(({ rules, reason }) => `${namesOfRules(rules)}: ${reason}`).join(' / '),
          ],
        ]}
      />
      <History entries={event.history} changesOf={(before, after) => describeChanges(before, after, unit)} />
    </Card>
  );
}
