import type { ReactNode } from 'react';
import { type Answer, call } from '../../api/client';
import { hasStatus } from '../../api/problem';
import { useApi, useChange } from '../../api/queries';
import { Action } from '../../ui/action';
import { Failure } from '../../ui/failure';
import { Facts } from '../../ui/figures';
import { ReasonField } from '../../ui/form/fields';
import { Card, Page } from '../../ui/page';
import { path, usePath } from '../../ui/routing';
import { Loaded } from '../../ui/states';
import { Tabs } from '../../ui/tabs';
import { supplyPoint } from '../../words/figures';
import { t } from '../../words/language';
import { span } from '../../words/times';
import { wordFor } from '../../words/vocabulary';
import { VOLTAGES } from '../events/words';
import { useSession } from '../session';
import { SiteBills } from './bills';
import { Ledger } from './ledger';
import { Memberships } from './memberships';
import { SiteNotices } from './notices';
import { Readings } from './readings';
import { Results } from './results';
import { Statements } from './statements';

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
        customerId !== '' && (
          <>
            {session.may('mintMemberToken') && <MembersView customerId={customerId} contractId={contractId} />}
            {session.may('eraseCustomer') && contract.data?.today.endsOn && customer.data && (
              <Erasing customerId={customerId} name={customer.data.name} />
            )}
          </>
        )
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
            <SiteTabs contract={data} />
          </>
        )}
      </Loaded>
    </Page>
  );
}

function SiteTabs({ contract }: { contract: Answer<'getContract'> }): ReactNode {
  const session = useSession();
  const tabs = [
    ['results', t('結果', 'Results'), 'listMemberships', Results],
    ['memberships', t('参加の履歴', 'Memberships'), 'listMemberships', Memberships],
    ['readings', t('30分値', 'Readings'), 'getSiteReadings', Readings],
    ['statements', t('明細', 'Statements'), 'listStatements', Statements],
    ['ledger', t('元帳', 'Ledger'), 'getLedger', Ledger],
    ['bills', t('請求', 'Bills'), 'listContractBills', SiteBills],
    ['notices', t('お知らせ', 'Notices'), 'readInbox', SiteNotices],
  ] as const;
  return (
    <Tabs
      of={tabs.map(
        ([name, label, needs, Content]) =>
          session.may(needs) && [name, label, <Content key={name} contract={contract} />],
      )}
    />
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

function Erasing({ customerId, name }: { customerId: string; name: string }): ReactNode {
  return (
    <Action
      look="danger"
      label={t('個人情報を消去', 'Erase personal data')}
      question={t(`${name} さまの個人情報を消去しますか？`, `Erase the personal data of ${name}?`)}
      run={(entries) => call('eraseCustomer', { customerId, body: { reason: entries.text('reason') } })}
    >
      <p>
        {t(
          '氏名、連絡先、お知らせ、異議申立の内容、口座を消去します。元に戻せません。番号、30分値、結果、元帳は残ります。',
          'The name, addresses, notices, objections and bank account go for good. Ids, readings, results and the ledger stay.',
        )}
      </p>
      <ReasonField />
    </Action>
  );
}
