import { type ReactNode, useEffect } from 'react';
import { Link } from 'react-router';
import { type Answer, call } from '../../api/client';
import { queryClient, useApi } from '../../api/queries';
import { Action } from '../../ui/action';
import { Checkbox, ReasonField } from '../../ui/fields';
import { Badge, Callout, Facts } from '../../ui/figures';
import { Card, Page } from '../../ui/page';
import { path, usePath } from '../../ui/routing';
import { Loaded } from '../../ui/states';
import { figure, kwh, money } from '../../words/figures';
import { t } from '../../words/language';
import { RESULT_STATUSES } from '../../words/shared-words';
import { moment, period as inWords } from '../../words/times';
import { optionsOf } from '../../words/vocabulary';
import { History, nameOfActor } from '../history';
import { useSession } from '../session';
import { Findings, LISTED } from './findings';
import { hasEnded, PERIOD_STATUSES } from './periods';

interface Previewed {
  readonly programId: string;
  readonly preview: Answer<'previewClose'>;
}

export function PeriodPage(): ReactNode {
  const session = useSession();
  const { programId, period } = usePath<'programId' | 'period'>();
  const query = useApi('previewClose', { programId, period, limit: LISTED }, { isCostly: true });
  const preview = query.data;
  return (
    <Page
      title={inWords(period)}
      lead={
        <>
          {preview && <Badge words={PERIOD_STATUSES} value={preview.status} />} {session.nameOf(programId)}
        </>
      }
      back={[path`/staff/closes?program=${programId}`, t('締め', 'Closes')]}
      actions={preview && session.may('closePeriod') && <Steps programId={programId} preview={preview} />}
    >
      <Loaded query={query}>
        {(data) => (
          <>
            {data.closeId !== null && <Close programId={programId} closeId={data.closeId} shownAs={data.status} />}
            <Totals preview={data} />
            <Findings programId={programId} preview={data} />
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Totals({ preview: { totals, results, status, finalAt, history } }: Pick<Previewed, 'preview'>): ReactNode {
  return (
    <Card title={t('最新の算定による合計', 'By the newest measurements')}>
      <Facts
        as="stats"
        of={[
          [t('特典のある契約', 'Contracts with a reward'), figure(totals.contracts)],
          [t('電力量', 'Rewarded'), kwh(totals.kwh)],
          [t('特典', 'Rewards'), money(totals.amount, totals.unit)],
          [t('消費税', 'Tax on top'), totals.tax !== '0' && money(totals.tax)],
        ]}
      />
      <Facts
        of={[
          ...optionsOf(RESULT_STATUSES).map(([name, label]) => {
            const count = results[name as keyof typeof results];
            return [
              label,
              count > 0 && t(`${figure(count)} 件`, `${figure(count)} ${count === 1 ? 'result' : 'results'}`),
            ] as const;
          }),
          [t('自動で締まる日時', 'Closes by itself'), status === 'open' && finalAt && moment(finalAt)],
        ]}
      />
      {history.length > 0 && <History entries={history} />}
    </Card>
  );
}

/** Follows the close, which is cheap to ask about, and has the preview read again when it has moved on. */
function Close({ programId, closeId, shownAs }: { programId: string; closeId: string; shownAs: string }): ReactNode {
  const unit = useSession().unitOf(programId);
  const query = useApi('getClose', { programId, closeId }, { follows: ({ status }) => status !== 'closed' });
  const status = query.data?.status;
  useEffect(() => {
    if ((status === 'closed' || status === 'held') && status !== shownAs) {
      void queryClient.invalidateQueries({ queryKey: ['previewClose'] });
    }
  }, [status, shownAs]);

  return (
    <Loaded query={query}>
      {({ credits, amount, requestedAt, requestedBy, deadLetterIds }) => {
        const posted = t(
          `${figure(credits)} 件、${money(amount, unit)}（税別）`,
          `${figure(credits)} ${credits === 1 ? 'credit' : 'credits'}, ${money(amount, unit)} before tax`,
        );
        if (status === 'held') {
          return (
            <Callout tone="warning">
              {t('締めは保留されています。', 'The close is held.')}{' '}
              {deadLetterIds.length > 0 && (
                <Link to="/staff/dead-letters">
                  {t('処理不能メッセージを確認してください。', 'Deal with the dead letters first.')}
                </Link>
              )}
            </Callout>
          );
        }
        if (status !== 'closed') {
          return (
            <Callout tone="busy">
              {t(`締め処理中です。計上済み: ${posted}`, `Closing. Posted so far: ${posted}.`)}
            </Callout>
          );
        }
        return (
          <Callout tone="good">
            <strong>{t(`確定しました。計上: ${posted}`, `Closed. Posted: ${posted}.`)}</strong>
            <p>{`${moment(requestedAt)} · ${nameOfActor(requestedBy)}`}</p>
          </Callout>
        );
      }}
    </Loaded>
  );
}

function Steps({ programId, preview }: Previewed): ReactNode {
  const session = useSession();
  const { period, status, totals, closeId, isHeldByOperator, results } = preview;
  const hasGaps = preview.gaps.some(({ isAccepted }) => !isAccepted);
  if (status !== 'open' && status !== 'held') return null;

  return (
    <>
      {!isHeldByOperator && (
        <Action
          label={t('保留', 'Hold')}
          question={t('この期間の締めを保留しますか？', "Hold this period's close?")}
          run={(entries) => call('holdPeriod', { programId, period, body: { reason: entries.text('reason') } })}
        >
          <p>
            {t(
              '解除するまで、明細の発行も計上も行いません。',
              'No statement goes out and nothing is posted until it is released.',
            )}
          </p>
          <ReasonField />
        </Action>
      )}
      {(isHeldByOperator || hasGaps) && (
        <Action
          label={t('保留を解除', 'Release')}
          question={t('保留を解除しますか？', 'Release this period?')}
          run={(entries) =>
            call('releasePeriod', {
              programId,
              period,
              body: { reason: entries.text('reason'), acceptsGaps: entries.has('acceptsGaps') },
            })
          }
        >
          <ReasonField />
          {hasGaps && (
            <Checkbox
              name="acceptsGaps"
              label={t('欠測があるまま締めてよい', 'Close despite the gaps in the readings')}
              required={!isHeldByOperator}
            />
          )}
        </Action>
      )}
      {closeId === null && (period === 'campaign' || hasEnded(session, programId, period)) && (
        <Action
          look="primary"
          label={t('締める', 'Close the period')}
          question={t(`${inWords(period)}を締めますか？`, `Close ${inWords(period)}?`)}
          run={() => call('closePeriod', { programId, period })}
        >
          <p>
            {t(
              `${figure(totals.contracts)} 件、合計 ${money(totals.amount, totals.unit)}（税別）を計上し、確定の明細を送ります。元には戻せません。`,
              `It posts ${money(totals.amount, totals.unit)}, before any tax, to ${figure(totals.contracts)} ${totals.contracts === 1 ? 'contract' : 'contracts'} and sends the final statements. This cannot be undone.`,
            )}
          </p>
          {results['missing-data'] > 0 && (
            <Callout tone="warning">
              {t(
                `30分値が未着の結果が ${figure(results['missing-data'])} 件あり、特典は付きません。`,
                `Results that lack readings, and earn nothing as they are: ${figure(results['missing-data'])}.`,
              )}
            </Callout>
          )}
        </Action>
      )}
    </>
  );
}
