import type { ReactNode } from 'react';
import { call, type Item } from '../api/client';
import { hasStatus } from '../api/problem';
import { useChange } from '../api/queries';
import { ShowNewest } from '../ui/action';
import { Failure } from '../ui/failure';
import { Badge, Callout, Facts } from '../ui/figures';
import { Card } from '../ui/page';
import { describeChanges } from '../words/amendments';
import { price } from '../words/figures';
import { t } from '../words/language';
import { EVENT_STATUSES } from '../words/shared-words';
import { dayAndWeekday, hours, moment, when } from '../words/times';
import { ExpectedBaseline } from './expected-baseline';
import { useHolding } from './holding';

type OwnEvent = Item<'listOwnEvents'>;

export function ComingEvent({ event, isNext }: { event: OwnEvent; isNext: boolean }): ReactNode {
  const { programOf, nameOf } = useHolding();
  const {
    unit = 'JPY',
    needsAcceptance = false,
    takesAcceptances = false,
    netsOverPeriod,
  } = programOf(event.programId) ?? {};
  const title = (
    <>
      {dayAndWeekday(event.date)} <span className="hours">{hours(event)}</span>
    </>
  );
  return (
    <Card title={title} actions={<Badge words={EVENT_STATUSES} value={event.status} />} className="coming">
      {event.amendments.toReversed().map(({ at, before, after }, index) => (
        <Callout key={index} tone="warning">
          <strong>{t(`${moment(at)} に変更`, `Changed on ${moment(at)}`)}</strong>
          {describeChanges(before, after, unit).map((change) => (
            <p key={change}>{change}</p>
          ))}
        </Callout>
      ))}
      <p>
        {event.direction === 'down'
          ? t('この時間帯の節電にご協力ください。', 'Please use less electricity in these hours.')
          : t('家事や充電をこの時間帯に移してください。', 'Please move chores and charging into these hours.')}
      </p>
      <Facts
        of={[
          [t('特典', 'Reward'), price(event.unitPrice, unit)],
          [t('プログラム', 'Program'), nameOf(event.programId)],
        ]}
      />
      {netsOverPeriod && (
        <p className="note">
          {t(
            `ご使用量が基準を${event.direction === 'down' ? '上' : '下'}回った場合は、その差を同じ期間のほかの回から差し引きます。ご請求することはありません。`,
            `If you use ${event.direction === 'down' ? 'more' : 'less'} than your baseline, the difference comes off this period's other events. You never owe anything.`,
          )}
        </p>
      )}
      {!needsAcceptance && (
        <Callout tone="plain">
          {takesAcceptances
            ? t(
                'お申し出がなくても対象になります。参加表明は任意です。',
                'You take part without answering. Accepting is up to you.',
              )
            : t('お申し出は不要です。自動的に対象になります。', 'You need not answer: you take part automatically.')}
        </Callout>
      )}
      {takesAcceptances && <Acceptance event={event} />}
      <ExpectedBaseline event={event} isDrawn={isNext} />
    </Card>
  );
}

function Acceptance({ event }: { event: OwnEvent }): ReactNode {
  const { contractId } = useHolding();
  const { programId, id: eventId, start, end, unitPrice } = event;
  const body = { expected: { start, end, unitPrice } };
  const acceptance = useChange(() => call('acceptOwnEvent', { contractId, programId, eventId, body }));
  if (event.isAccepted || acceptance.isSuccess) {
    return <Callout tone="good">{t('参加を受け付けました。', 'You have accepted this event.')}</Callout>;
  }
  return (
    <>
      <Failure error={acceptance.error} />
      {hasStatus(acceptance.error, 409) ? (
        <ShowNewest onShown={acceptance.reset} />
      ) : (
        <button
          type="button"
          className="primary large"
          disabled={acceptance.isPending}
          onClick={() => acceptance.mutate()}
        >
          {t('参加する', 'Accept')}
        </button>
      )}
    </>
  );
}

/** Only cancelled events can share their hours. They are then numbered in the order in which they were called. */
export function CancelledEvent({ event, among }: { event: OwnEvent; among: readonly OwnEvent[] }): ReactNode {
  const { nameOf } = useHolding();
  const alike = among.filter((other) => other.status === 'cancelled' && when(other) === when(event)).toReversed();
  const number = alike.indexOf(event) + 1;
  const mark = alike.length > 1 ? t(`【中止 ${number}】`, `Cancelled (${number}): `) : t('【中止】', 'Cancelled: ');
  const at = event.cancelledAt === null ? '' : moment(event.cancelledAt);
  return (
    <Card title={mark + when(event)} note={nameOf(event.programId)}>
      <Callout tone="warning">
        {t(
          `このお願いは ${at} に中止になりました。特典の対象にはなりません。`,
          `This event was cancelled on ${at}, and earns no reward.`,
        )}
      </Callout>
    </Card>
  );
}
