import type { ReactNode } from 'react';
import { type Answer, call } from '../../api/client';
import { Action } from '../../ui/action';
import { Callout } from '../../ui/figures';
import { Checkbox, ReasonField } from '../../ui/form/fields';
import { figure, howMany, money } from '../../words/figures';
import { t } from '../../words/language';
import { period as inWords } from '../../words/times';
import { useSession } from '../session';
import { hasEnded } from './period-status';

export function PeriodSteps({ programId, preview }: { programId: string; preview: Answer<'previewClose'> }): ReactNode {
  const session = useSession();
  const { period, status, totals, closeId, isHeldByOperator, results } = preview;
  const contracts = howMany(totals.contracts, 'contract');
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
              `${contracts}、合計 ${money(totals.amount, totals.unit)}（税別）を計上し、確定の明細を送ります。元には戻せません。`,
              `It posts ${money(totals.amount, totals.unit)}, before any tax, to ${contracts} and sends the final statements. This cannot be undone.`,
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
