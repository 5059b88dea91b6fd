import type { ReactNode } from 'react';
import { type Answer, call } from '../../api/client';
import { hasStatus } from '../../api/problem';
import { useApi, useChange } from '../../api/queries';
import { Failure } from '../../ui/failure';
import { Facts } from '../../ui/figures';
import { Card, Page } from '../../ui/page';
import { path, useChoice, usePath } from '../../ui/routing';
import { Loaded } from '../../ui/states';
import { supplyPoint } from '../../words/figures';
import { t } from '../../words/language';
import { span } from '../../words/times';
import { wordFor } from '../../words/vocabulary';
import { VOLTAGES } from '../events/words';
import { useSession } from '../session';
import { Ledger } from './ledger';
import { Memberships } from './memberships';
import { Readings } from './readings';
import { Results } from './results';

export function SitePage(): ReactNode {
  const session = useSession();
  const { contractId } = usePath<'contractId'>();
  const contract = useApi('getContract', { contractId });
  const customerId = contract.data?.today.customerId ?? '';
  const customer = useApi('getCustomer', { customerId }, { enabled: customerId !== '' && session.may('getCustomer') });

  return (
    <Page
      title={customer.data?.name ?? contractId}
      lead={contract.data && supplyPoint(contract.data.supplyPoint)}
      back={['/staff/sites', t('需要場所', 'Sites')]}
      actions={
        customerId !== '' &&
        session.may('mintMemberToken') && <MembersView customerId={customerId} contractId={contractId} />
      }
    >
      {/* A retailer need not report its customers at all. */}
      {!hasStatus(customer.error, 404) && <Failure error={customer.error} retry={customer.refetch} />}
      <Loaded query={contract}>
        {(data) => (
          <>
            <Card className="summary">
              <Facts
                of={[
                  [t('契約番号', 'Contract'), data.id],
                  [t('お客さま番号', 'Customer number'), customerId],
                  [t('供給期間', 'Supplied'), span({ startsOn: data.startsOn, endsOn: data.today.endsOn })],
                  [t('料金プラン', 'Plan'), data.today.plan],
                  [t('電圧', 'Voltage'), data.today.voltage && wordFor(VOLTAGES, data.today.voltage)],
                  [t('住所', 'Address'), customer.data?.address],
                  [t('電話', 'Phone'), customer.data?.phone],
                  [t('メール', 'E-mail'), customer.data?.email],
                ]}
              />
            </Card>
            <Tabs contract={data} />
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Tabs({ contract }: { contract: Answer<'getContract'> }): ReactNode {
  const session = useSession();
  const tabs = (
    [
      ['results', t('結果', 'Results'), 'listMemberships', Results],
      ['memberships', t('参加の履歴', 'Memberships'), 'listMemberships', Memberships],
      ['readings', t('30分値', 'Readings'), 'getSiteReadings', Readings],
      ['ledger', t('元帳', 'Ledger'), 'getLedger', Ledger],
    ] as const
  ).filter(([, , needs]) => session.may(needs));
  const [chosen, choose] = useChoice('tab', '');
  const [shown, , , Content] = tabs.find(([name]) => name === chosen) ?? tabs[0] ?? [];

  return (
    <>
      <div className="tabs">
        {tabs.map(([name, label]) => (
          <button key={name} type="button" aria-pressed={name === shown} onClick={() => choose(name)}>
            {label}
          </button>
        ))}
      </div>
      {Content && <Content contract={contract} />}
    </>
  );
}

/** It takes a member's token, and so is on the audit trail. */
function MembersView({ customerId, contractId }: { customerId: string; contractId: string }): ReactNode {
  const opening = useChange(async () => {
    const { secret } = await call('mintMemberToken', { body: { customerId } });
    location.assign(path`/me/${contractId}#token=${secret}`);
  });
  return (
    <>
      <button type="button" onClick={() => opening.mutate()}>
        {t('参加者の画面を開く', "Open the member's view")}
      </button>
      <Failure error={opening.error} />
    </>
  );
}
