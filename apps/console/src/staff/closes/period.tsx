import type { ReactNode } from 'react';
import type { Answer } from '../../api/client';
import { useApi } from '../../api/queries';
import { Badge, Facts } from '../../ui/figures';
import { Card, Page } from '../../ui/page';
import { path, usePath } from '../../ui/routing';
import { Loaded } from '../../ui/states';
import { figure, howMany, kwh, money } from '../../words/figures';
import { t } from '../../words/language';
import { RESULT_STATUSES } from '../../words/shared-words';
import { moment, period as inWords } from '../../words/times';
import { optionsOf } from '../../words/vocabulary';
import { History } from '../history';
import { useSession } from '../session';
import { CloseProgress } from './close-progress';
import { Findings, LISTED } from './findings';
import { PERIOD_STATUSES } from './period-status';
import { PeriodSteps } from './period-steps';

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
      actions={preview && session.may('closePeriod') && <PeriodSteps programId={programId} preview={preview} />}
    >
      <Loaded query={query}>
        {(data) => (
          <>
            {data.closeId !== null && (
              <CloseProgress programId={programId} closeId={data.closeId} shownAs={data.status} />
            )}
            <Totals preview={data} />
            <Findings programId={programId} preview={data} />
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Totals({
  preview: { totals, results, status, finalAt, history },
}: {
  preview: Answer<'previewClose'>;
}): ReactNode {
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
            return [label, count > 0 && howMany(count, 'result')] as const;
          }),
          [t('自動で締まる日時', 'Closes by itself'), status === 'open' && finalAt && moment(finalAt)],
        ]}
      />
      {history.length > 0 && <History entries={history} />}
    </Card>
  );
}
