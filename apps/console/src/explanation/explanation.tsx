import type { ReactNode } from 'react';
import { Facts } from '../ui/figures';
import { Card } from '../ui/page';
import { Loaded } from '../ui/states';
import { kwh, money } from '../words/figures';
import { t } from '../words/language';
import { period } from '../words/times';
import { ReferenceCalendar } from './calendar';
import { Correction } from './correction';
import { DayCurve } from './day-curve';
import { Adjustment, HalfHours, MissingSlots } from './half-hours';
import { type Reward, rewardFor, totalOf } from './result';
import { Roundings } from './roundings';
import { sentenceFor } from './sentence';
import type { Sources } from './sources';

export function Explanation({ result, readings, report, useRevision }: Sources): ReactNode {
  const { event, status, explanation } = result;
  const reward = report.data && rewardFor(report.data.rewards, result);
  return (
    <>
      <Card className="verdict">
        <p className="sentence">{sentenceFor(result, reward)}</p>
        {status === 'measured' && (
          <Facts
            as="stats"
            of={[
              [t('ベースライン（基準）', 'Baseline'), kwh(totalOf(explanation, 'baselineKwh').toFixed())],
              [t('実際の使用量', 'Actual use'), kwh(totalOf(explanation, 'actualKwh').toFixed())],
              [
                event.direction === 'down' ? t('節電量', 'Counted as saved') : t('増加量', 'Counted as extra'),
                kwh(result.kwh),
              ],
              [
                t(`${period(event.period)}の特典`, `Reward for ${period(event.period)}`),
                reward && money(reward.amount, reward.unit),
                reward && remarkOn(reward),
              ],
            ]}
          />
        )}
      </Card>
      <DayCurve result={result} readings={readings} />
      {result.revision > 1 && <Correction result={result} useRevision={useRevision} />}
      <div className="steps">
        {explanation.missingSlots && <MissingSlots slots={explanation.missingSlots} />}
        {explanation.referenceDays && <ReferenceCalendar event={event} days={explanation.referenceDays} />}
        {explanation.adjustment && <Adjustment adjustment={explanation.adjustment} />}
        {explanation.slots && <HalfHours result={result} />}
        {status === 'measured' && (
          <Card title={t('端数処理と特典の計算', 'From kWh to the reward')}>
            <Loaded query={report}>{() => <Roundings result={result} reward={reward} />}</Loaded>
          </Card>
        )}
      </div>
    </>
  );
}

function remarkOn({ isSettled, tax }: Reward): string {
  const state = isSettled ? t('確定', 'Settled') : t('見込み', 'Not final yet');
  return tax === '0' ? state : t(`${state}・消費税 ${money(tax)}別`, `${state}, plus ${money(tax)} tax`);
}
