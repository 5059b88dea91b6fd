import type { ReactNode } from 'react';
import { earningFor } from '../earnings/earning';
import { Callout, Facts } from '../ui/figures';
import { Card } from '../ui/page';
import { Loaded, Loading } from '../ui/states';
import { kwh } from '../words/figures';
import { t } from '../words/language';
import { period } from '../words/times';
import { ReferenceCalendar } from './calendar';
import { ComparisonFigures } from './comparison';
import { Correction, useFirstResult } from './correction';
import { countedIn } from './counted';
import { DayCurve } from './day-curve';
import { Adjustment, HalfHours, MissingSlots } from './half-hours';
import { standingOf } from './payment';
import { countedOf, eventIn, isTooLate, placesFor, type Reward, rewardFor, savedKwh, totalOf } from './result';
import { Roundings } from './roundings';
import { type Money, sentenceFor } from './sentence';
import type { Sources } from './sources';

export function Explanation({ result, readings, report, ledger, useRevision }: Sources): ReactNode {
  const { event, status, explanation } = result;
  const reward = report.data && rewardFor(report.data.rewards, event.id);
  const isLate = isTooLate(reward, event.id);
  return (
    <>
      <Card className="verdict">
        {/* Without what was paid, the sentence could be read out and be wrong. */}
        <Loaded query={report}>
          {() => (
            <Loaded query={ledger}>
              {({ earnings }) => {
                const money = { reward, earning: reward && earningFor(earnings, event.programId, reward.period) };
                return reward !== undefined && isLate ? (
                  <LateVerdict result={result} useRevision={useRevision} {...money} reward={reward} />
                ) : (
                  <Verdict result={result} {...money} />
                );
              }}
            </Loaded>
          )}
        </Loaded>
      </Card>
      {isLate && (
        <Callout tone="warning">
          {t(
            '以下は、特典の確定後に届いた値や変更にもとづく参考の計算です。',
            'What follows goes by what came or changed after the reward was settled, and is for reference.',
          )}
        </Callout>
      )}
      {explanation.comparison === undefined && <DayCurve result={result} readings={readings} />}
      {result.revision > 1 && <Correction result={result} useRevision={useRevision} />}
      <div className="steps">
        {explanation.comparison && explanation.comparison.figures.length > 0 && (
          <Card title={t('比較した数値', 'What was compared')}>
            <ComparisonFigures comparison={explanation.comparison} />
          </Card>
        )}
        {explanation.missingSlots && <MissingSlots slots={explanation.missingSlots} reward={reward} />}
        {explanation.referenceDays && <ReferenceCalendar event={event} days={explanation.referenceDays} />}
        {explanation.adjustment && <Adjustment adjustment={explanation.adjustment} />}
        {explanation.slots && <HalfHours result={result} isForReference={isLate} />}
        {status === 'measured' && report.data && (
          <Card title={t('端数処理と特典の計算', 'From kWh to the reward')}>
            <Roundings result={result} reward={reward} />
          </Card>
        )}
      </div>
    </>
  );
}

function Verdict({ result, reward, earning }: Pick<Sources, 'result'> & Money): ReactNode {
  const { event, status, explanation } = result;
  const counted = countedOf(result);
  const total = (name: 'baselineKwh' | 'actualKwh'): string =>
    kwh(totalOf(explanation, name).toFixed(), placesFor(counted));
  return (
    <>
      <p className="sentence">{sentenceFor(result, { reward, earning })}</p>
      {explanation.comparison && reward && <Facts as="stats" of={[rewardFact(reward, earning)]} />}
      {status === 'measured' && explanation.slots && (
        <Facts
          as="stats"
          of={[
            [t('ベースライン（基準）', 'Baseline'), total('baselineKwh')],
            [t('実際の使用量', 'Actual use'), total('actualKwh')],
            [
              event.direction === 'down' ? t('節電量', 'Counted as saved') : t('増加量', 'Counted as extra'),
              savedKwh(explanation.shortfallKwh === undefined ? counted : `-${explanation.shortfallKwh}`),
            ],
            ...(reward === undefined ? [] : [rewardFact(reward, earning)]),
          ]}
        />
      )}
    </>
  );
}

/** Of a result that changed after the cut-off. It speaks of what was paid for. */
function LateVerdict({
  result,
  useRevision,
  reward,
  earning,
}: Pick<Sources, 'result' | 'useRevision'> & Money & { reward: Reward }): ReactNode {
  const { isPending, wasMissing } = useFirstResult({ result, useRevision });
  const event = eventIn(reward, result.eventId);
  if (isPending) return <Loading />;
  return (
    <>
      <p className="sentence">{sentenceFor(result, { reward, earning }, wasMissing)}</p>
      <Facts
        as="stats"
        of={[[t('確定時の電力量', 'Counted when settled'), event && countedIn(event)], rewardFact(reward, earning)]}
      />
    </>
  );
}

function rewardFact(reward: Reward, earning: Money['earning']): [string, string, string] {
  const { amount, state } = standingOf(reward, earning);
  return [t(`${period(reward.period)}の特典`, `Reward for ${period(reward.period)}`), amount, state];
}
