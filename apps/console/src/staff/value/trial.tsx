import type { ReactNode } from 'react';
import { useApi } from '../../api/queries';
import { Callout, Facts, Share } from '../../ui/figures';
import { TextField } from '../../ui/form/fields';
import { Loaded } from '../../ui/states';
import { figure, kwh, sites } from '../../words/figures';
import { t } from '../../words/language';
import { sentence } from '../../words/said';
import { Assumed, Bridge, yen } from './summary';

export function ResponseField(): ReactNode {
  return (
    <TextField
      name="responsePercent"
      type="number"
      min={0}
      max={100}
      label={t('想定する節電率（%）', 'Assumed response (%)')}
      required
      defaultValue={10}
    />
  );
}

/** A trial's progress, and then what it found. */
export function TrialFindings({ trialId, responsePercent }: { trialId: string; responsePercent: number }): ReactNode {
  const query = useApi(
    'getTrial',
    { trialId },
    { follows: ({ findings, failure }) => findings === null && failure === null },
  );
  return (
    <Loaded query={query}>
      {({ progress, failure, findings, sitesOf }) => {
        if (failure !== null) {
          return <Callout tone="bad">{t('試算できませんでした。', 'The trial failed. ') + sentence(failure)}</Callout>;
        }
        if (findings === null) return <Share name={t('試算中', 'Trying')} part={progress.done} whole={progress.of} />;
        const { value, forNothing } = findings;
        const { total } = value;
        if (total.measuredSites === 0) {
          return (
            <Callout tone="warning">
              {t(
                '試算できる地点がありません。その日と前の数週間の30分値が必要で、実際に要請した日は使えません。',
                'Nothing could be tried. It takes readings for those days and the weeks before, on days without a real event.',
              )}
            </Callout>
          );
        }
        const whose =
          sitesOf === 'all' ? t('すべての需要場所', 'all sites') : t('最近要請した参加者', 'the members called lately');
        return (
          <>
            <p>
              {t(
                `${whose}（${sites(total.members)}、算定できたのは延べ ${figure(total.measuredSites)} 件）の全員が、使用量を ${responsePercent}% 動かした場合です。`,
                `This is if ${whose} (${sites(total.members)}, with ${figure(total.measuredSites)} results in all) each changed their use by ${responsePercent}%.`,
              )}
            </p>
            <Bridge figures={total} />
            <Facts
              of={[
                [t('実際の節電量', 'Really saved'), kwh(total.netKwh, 0)],
                [t('特典の対象', 'Paid for'), kwh(total.paidKwh, 0)],
                [
                  t('だれも節電しない場合の費用', 'Cost if nobody responds'),
                  yen(forNothing.costYen),
                  kwh(forNothing.paidKwh, 0),
                ],
                [
                  t('ベースラインの偏り', "The baseline's bias"),
                  forNothing.biasPercent && `${figure(forNothing.biasPercent, 1, { signDisplay: 'exceptZero' })}%`,
                ],
              ]}
            />
            <details>
              <summary>{t('前提', 'Assumptions')}</summary>
              <Assumed assumptions={value.assumptions} />
            </details>
          </>
        );
      }}
    </Loaded>
  );
}
