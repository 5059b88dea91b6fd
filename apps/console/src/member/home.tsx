import { Decimal } from 'decimal.js';
import type { ReactNode } from 'react';
import { call, type Item } from '../api/client';
import { comingOf } from '../api/events';
import { useApi, useChange } from '../api/queries';
import { UsageChart } from '../charts/usage-chart';
import { Failure } from '../ui/failure';
import { Badge, Callout, Facts } from '../ui/figures';
import { Card, Page } from '../ui/page';
import { Empty, Loaded } from '../ui/states';
import { kwh, price } from '../words/figures';
import { t } from '../words/language';
import { EVENT_STATUSES } from '../words/shared-words';
import { dayAndWeekday, hours, slotOf } from '../words/times';
import { useHolding } from './holding';
import { ResultList } from './results';

type OwnEvent = Item<'listOwnEvents'>;

const LATEST_RESULTS = 3;

export function HomePage(): ReactNode {
  const { contractId, programs } = useHolding();
  const events = useApi('listOwnEvents', { contractId });
  return (
    <Page title={t('次回のお願い', 'Your next event')}>
      <Loaded query={events}>
        {({ items }) => {
          const coming = comingOf(items);
          const ended = items.filter(({ status }) => status === 'ended').slice(0, LATEST_RESULTS);
          return (
            <>
              {coming.length === 0 && (
                <Card>
                  <Empty>
                    {programs.length === 0
                      ? t('参加中のプログラムはありません。', 'You are in no program.')
                      : t(
                          'いまのところ予定はありません。決まりしだいお知らせします。',
                          'None is planned. We will tell you when there is one.',
                        )}
                  </Empty>
                </Card>
              )}
              {coming.map((event, index) => (
                <ComingEvent key={`${event.programId} ${event.id}`} event={event} isNext={index === 0} />
              ))}
              {ended.length > 0 && (
                <Card title={t('最近の結果', 'Latest results')}>
                  <ResultList events={ended} />
                </Card>
              )}
            </>
          );
        }}
      </Loaded>
    </Page>
  );
}

function ComingEvent({ event, isNext }: { event: OwnEvent; isNext: boolean }): ReactNode {
  const { contractId, programOf, nameOf } = useHolding();
  const { programId, id: eventId } = event;
  const { unit = 'JPY', needsAcceptance = false } = programOf(programId) ?? {};
  const acceptance = useChange(() => call('acceptOwnEvent', { contractId, programId, eventId }));

  return (
    <Card
      title={dayAndWeekday(event.date)}
      actions={<Badge words={EVENT_STATUSES} value={event.status} />}
      className="coming"
    >
      <p className="hours">{hours(event)}</p>
      <p>
        {event.direction === 'down'
          ? t('この時間帯の節電にご協力ください。', 'Please use less electricity in these hours.')
          : t('家事や充電をこの時間帯に移してください。', 'Please move chores and charging into these hours.')}
      </p>
      <Facts
        of={[
          [t('特典', 'Reward'), price(event.unitPrice, unit)],
          [t('プログラム', 'Program'), nameOf(programId)],
        ]}
      />
      {!needsAcceptance ? (
        <Callout tone="plain">
          {t('お申し出は不要です。自動的に対象になります。', 'You need not answer: you take part automatically.')}
        </Callout>
      ) : event.isAccepted || acceptance.isSuccess ? (
        <Callout tone="good">{t('参加を受け付けました。', 'You have accepted this event.')}</Callout>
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
      <Failure error={acceptance.error} />
      <ExpectedBaseline event={event} isDrawn={isNext} />
    </Card>
  );
}

function ExpectedBaseline({ event, isDrawn }: { event: OwnEvent; isDrawn: boolean }): ReactNode {
  const { contractId } = useHolding();
  const expected = useApi('getOwnExpectedBaseline', { contractId, programId: event.programId, eventId: event.id });
  return (
    <Loaded query={expected}>
      {({ slots, willBeAdjusted }) => {
        if (slots === null) {
          return (
            <p className="note">
              {t(
                '過去の使用量がまだ少ないため、ベースラインの目安を出せません。',
                'There are too few earlier days to tell your baseline yet.',
              )}
            </p>
          );
        }
        const total = kwh(Decimal.sum(...slots.map(({ baselineKwh }) => baselineKwh)).toFixed(), 2);
        const note = [
          event.direction === 'down'
            ? t('これより少なく使った分が節電量になります。', 'What you stay below this counts as saved.')
            : t('これより多く使った分が特典の対象になります。', 'What you use beyond this is rewarded.'),
          willBeAdjusted
            ? t('当日の開始前の使用量に応じて上下します。', 'It will move with your use in the hours before the event.')
            : t('当日までの使用量で変わることがあります。', 'It can still change with the days until then.'),
        ];
        return (
          <>
            <Facts as="stats" of={[[t('ベースラインの目安', 'Expected baseline'), total, note.join(t('', ' '))]]} />
            {isDrawn && (
              <UsageChart
                points={slots.map(({ start, baselineKwh }) => ({ slot: slotOf(start), baselineKwh, actualKwh: null }))}
                direction={event.direction}
                description={t(
                  `30分ごとのベースラインの目安。合計 ${total}`,
                  `The expected baseline by the half hour, ${total} in all`,
                )}
              />
            )}
          </>
        );
      }}
    </Loaded>
  );
}
