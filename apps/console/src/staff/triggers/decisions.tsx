import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { Item } from '../../api/client';
import { useApi } from '../../api/queries';
import { Badge, Stacked } from '../../ui/figures';
import { Card } from '../../ui/page';
import { PagedTable } from '../../ui/paged';
import { Table } from '../../ui/table';
import { figure } from '../../words/figures';
import { t } from '../../words/language';
import { sentence } from '../../words/said';
import { dayAndWeekday, hours, moment } from '../../words/times';
import { linkTo } from '../links';
import { useSession } from '../session';
import { OUTCOMES, type Trigger } from './words';

type Decision = Item<'listTriggerDecisions'>;

export function Decisions({ trigger: { programId, id: triggerId } }: { trigger: Trigger }): ReactNode {
  const drafts = useApi('listDrafts', { programId }).data?.items ?? [];
  const linkOf = (eventId: string): string =>
    (drafts.some(({ event }) => event.id === eventId) ? linkTo.draft : linkTo.event)(programId, eventId);
  return (
    <Card title={t('日ごとの判定', 'Day by day')}>
      <PagedTable
        list="listTriggerDecisions"
        input={{ programId, triggerId, limit: 7 }}
        empty={t('まだ判定していません。', 'It has decided no day yet.')}
        columns={[
          [t('実施日', 'Day'), ({ date }) => dayAndWeekday(date)],
          [
            t('判定', 'Outcome'),
            ({ outcome, isFinal }) => (
              <Stacked below={!isFinal && t('判定を続けています', 'Still deciding')}>
                <Badge words={OUTCOMES} value={outcome} />
              </Stacked>
            ),
          ],
          [t('理由', 'Why'), ({ reason }) => <span className="prose">{sentence(reason)}</span>],
          [
            t('節電要請', 'Event'),
            ({ event, eventId }) => event && eventId && <Link to={linkOf(eventId)}>{hours(event)}</Link>,
          ],
        ]}
      />
    </Card>
  );
}

/** On an event's page. */
export function TriggerFigures({ programId, decision }: { programId: string; decision: Decision }): ReactNode {
  const { triggerId, triggerName, mode, decidedAt, reason, slots } = decision;
  const cell = (seen: Decision['slots'][number]['price']): string => (seen ? figure(seen.value, 4) : '');
  const receipts = [
    ...new Set(slots.flatMap(({ price, reserve }) => [price?.loadId ?? [], reserve?.loadId ?? []].flat())),
  ].join(', ');
  const title = useSession().may('listTriggers') ? (
    <Link to={linkTo.trigger(programId, triggerId)}>{triggerName}</Link>
  ) : (
    triggerName
  );
  return (
    <Card title={t('発動の根拠', 'Why it was called')}>
      <p>
        {title}
        {t(
          `が ${moment(decidedAt)} に${mode === 'call' ? '発動' : '提案'}しました。`,
          ` ${mode === 'call' ? 'called' : 'proposed'} it on ${moment(decidedAt)}. `,
        )}
        {sentence(reason)}
      </p>
      {slots.length > 0 && (
        <details>
          <summary>
            {t(`判定に使った値（受付番号 ${receipts}）`, `The values that it saw (receipt ${receipts})`)}
          </summary>
          <Table
            isNarrow
            rows={slots}
            columns={[
              [t('コマの開始', 'From'), ({ start }) => start],
              slots.some(({ price }) => price) && [
                t('価格（円/kWh）', 'Price (yen per kWh)'),
                ({ price }) => cell(price),
                'figure',
              ],
              slots.some(({ reserve }) => reserve) && [
                t('予備率（%）', 'Reserve (%)'),
                ({ reserve }) => cell(reserve),
                'figure',
              ],
            ]}
          />
        </details>
      )}
    </Card>
  );
}
