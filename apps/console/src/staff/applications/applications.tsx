import type { ReactNode } from 'react';
import { call, type Item } from '../../api/client';
import { Action } from '../../ui/action';
import { Badge, Stacked } from '../../ui/figures';
import { Checkbox, ReasonField } from '../../ui/form/fields';
import { Card, Page } from '../../ui/page';
import { PagedTable } from '../../ui/paged';
import { t } from '../../words/language';
import { day } from '../../words/times';
import type { Vocabulary } from '../../words/vocabulary';
import { BrokenRules } from '../broken-rules';
import { useProgramChoice } from '../program-choice';
import { useSession } from '../session';
import { siteColumn } from '../sites/site-column';
import { useStatusChoice } from '../status-choice';

type Application = Item<'listApplications'>;

const STATUSES: Vocabulary<Application['status']> = {
  pending: ['審査待ち', 'To review', 'busy'],
  accepted: ['承認', 'Accepted', 'good'],
  refused: ['却下', 'Refused', 'bad'],
};

export function ApplicationsPage(): ReactNode {
  const session = useSession();
  const [programId, programChoice] = useProgramChoice(session.programs);
  const [status, statusChoice] = useStatusChoice(STATUSES, 'pending');
  return (
    <Page title={t('参加申込', 'Applications')}>
      <Card>
        <div className="filters">
          {programChoice}
          {statusChoice}
        </div>
        <PagedTable
          list="listApplications"
          input={{ programId, status }}
          empty={t('当てはまる申込はありません。', 'There is no such application.')}
          columns={[
            siteColumn(),
            [t('申込日', 'Applied'), ({ appliedOn }) => day(appliedOn)],
            [
              t('状態', 'State'),
              (application) => (
                <Stacked
                  below={
                    application.startsOn &&
                    t(`${day(application.startsOn)}から参加`, `From ${day(application.startsOn)}`)
                  }
                >
                  <Badge words={STATUSES} value={application.status} />
                </Stacked>
              ),
            ],
            [
              t('条件', 'Conditions'),
              ({ brokenRules }) =>
                brokenRules.length === 0 ? (
                  t('すべて満たしています', 'All are met')
                ) : (
                  <BrokenRules rules={brokenRules} />
                ),
            ],
            session.may('decideApplication') && [
              t('判断', 'Decision'),
              (application) => <Deciding key={application.id} application={application} />,
              'actions',
            ],
          ]}
        />
      </Card>
    </Page>
  );
}

function Deciding({ application }: { application: Application }): ReactNode {
  const { programId, id: applicationId, contractId, status, brokenRules, startsOn } = application;
  const { today } = useSession();
  const overrides = brokenRules.map(({ rule }) => rule);
  return (
    <>
      {status !== 'accepted' && brokenRules.every(({ strength }) => strength !== 'hard') && (
        <Action
          label={t('承認', 'Accept')}
          question={t(`${contractId} の申込を承認しますか？`, `Accept the application of ${contractId}?`)}
          run={(entries) =>
            call('decideApplication', {
              programId,
              applicationId,
              body: { decision: 'accept', overrides, reason: entries.text('reason') },
            })
          }
        >
          {overrides.length > 0 && (
            <>
              <p>
                {t(
                  '次の条件は、この参加者について今後も免除されます。',
                  'These conditions will be waived for this member, for good.',
                )}
              </p>
              <BrokenRules rules={brokenRules} />
            </>
          )}
          <ReasonField />
        </Action>
      )}
      {(status === 'pending' || (status === 'accepted' && (startsOn ?? '') > today)) && (
        <Action
          look="danger"
          label={t('却下', 'Refuse')}
          question={t(`${contractId} の申込を却下しますか？`, `Refuse the application of ${contractId}?`)}
          run={(entries) =>
            call('decideApplication', {
              programId,
              applicationId,
              body: {
                decision: 'refuse',
                ground: entries.has('isFalse') ? 'false-application' : 'discretion',
                reason: entries.text('reason'),
              },
            })
          }
        >
          <ReasonField
            hint={t('記録に残ります。申込者には伝わりません。', 'For the record. The applicant does not see it.')}
          />
          <Checkbox name="isFalse" label={t('申込の内容が事実と異なる', 'The application was not true')} />
        </Action>
      )}
    </>
  );
}
