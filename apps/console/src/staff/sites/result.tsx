import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useApi } from '../../api/queries';
import { Explanation } from '../../explanation/explanation';
import { rewardFor, titleOfResult } from '../../explanation/result';
import type { Sources } from '../../explanation/sources';
import { Page } from '../../ui/page';
import { usePath } from '../../ui/routing';
import { Loaded } from '../../ui/states';
import { supplyPoint as inGroups } from '../../words/figures';
import { t } from '../../words/language';
import { linkTo } from '../links';
import { useSession } from '../session';

/** For a result that counts toward no reward yet. */
const NO_LEDGER: Sources['ledger'] = { data: { earnings: [] }, error: null, refetch: () => undefined };

export function ResultPage(): ReactNode {
  const { programId, eventId, supplyPoint } = usePath<'programId' | 'eventId' | 'supplyPoint'>();
  const result = useApi('explainResult', { programId, eventId, supplyPoint });
  const report = useApi('getReport', { programId, supplyPoint, explain: true });
  const contractId = report.data && rewardFor(report.data.rewards, eventId)?.contractId;
  const ledger = useApi('getLedger', { contractId: contractId ?? '' }, { enabled: contractId !== undefined });
  const monthlyReward = result.data?.explanation.comparison?.name;
  const programName = useSession().nameOf(programId);

  return (
    <Page
      title={result.data ? titleOfResult({ ...result.data.event, monthlyReward }) : t('算定の根拠', 'Explanation')}
      lead={
        <>
          {contractId ? <Link to={linkTo.site(contractId)}>{inGroups(supplyPoint)}</Link> : inGroups(supplyPoint)} ·{' '}
          {monthlyReward ? programName : <Link to={linkTo.event(programId, eventId)}>{programName}</Link>}
        </>
      }
    >
      <Loaded query={result}>
        {(data) => (
          <SiteExplanation result={data} report={report} ledger={contractId === undefined ? NO_LEDGER : ledger} />
        )}
      </Loaded>
    </Page>
  );
}

function SiteExplanation({ result, report, ledger }: Pick<Sources, 'result' | 'report' | 'ledger'>): ReactNode {
  const { supplyPoint, eventId, event } = result;
  const readings = useApi('getSiteReadings', { supplyPoint, from: event.date, to: event.date });
  const useRevision: Sources['useRevision'] = (revision) =>
    useApi('explainResult', { programId: event.programId, eventId, supplyPoint, revision });
  return <Explanation result={result} readings={readings} report={report} ledger={ledger} useRevision={useRevision} />;
}
