import type { ReactNode } from 'react';
import { type Answer, sendFile } from '../../api/client';
import { Callout, Facts } from '../../ui/figures';
import { FileTrial } from '../../ui/file-trial';
import { Entries } from '../../ui/form/entries';
import { TextField } from '../../ui/form/fields';
import { Page } from '../../ui/page';
import { Table } from '../../ui/table';
import { type Tab, Tabs } from '../../ui/tabs';
import { figure } from '../../words/figures';
import { t } from '../../words/language';
import { namesOfRules } from '../broken-rules';
import { useProgramChoice } from '../program-choice';
import { useSession } from '../session';
import { siteColumn } from '../sites/site-column';
import { ListFile, Taken } from './list-file';

type Counts = Answer<'registerContracts'>;
type Plain = 'registerCustomers' | 'registerContracts' | 'changeContracts' | 'registerBankAccounts';

export function FilesPage(): ReactNode {
  const session = useSession();
  const plain = (
    list: 'customers' | 'contracts' | 'changes' | 'accounts',
    operation: Plain,
    title: string,
    note: string,
  ): Tab | false =>
    session.may(operation) && [
      list,
      title,
      <ListFile key={list} list={list} title={title} note={note}>
        <FileTrial
          tryOut={(file) => sendFile(operation, { dryRun: true }, file)}
          take={(file) => sendFile(operation, {}, file)}
          showTried={(counts) => <Changes {...counts} />}
          showTaken={(counts) => (
            <Taken>
              <Changes {...counts} />
            </Taken>
          )}
        />
      </ListFile>,
    ];
  return (
    <Page
      title={t('ファイル取込み', 'Files')}
      lead={t(
        '内容を確認してから取り込みます。確認だけでは何も変わりません。',
        'A file is checked first. Checking changes nothing.',
      )}
    >
      <Tabs
        of={[
          plain(
            'customers',
            'registerCustomers',
            t('お客さま', 'Customers'),
            t(
              '氏名とメールアドレスです。同じお客さま番号の登録は、行の内容で置き換えます。',
              'Names and addresses. A row replaces the customer of its number.',
            ),
          ),
          plain(
            'contracts',
            'registerContracts',
            t('契約', 'Contracts'),
            t(
              '供給開始時点の内容です。その後の変更は「契約の変更」で取り込みます。',
              'As they began. What has changed since goes under Changes.',
            ),
          ),
          plain(
            'changes',
            'changeContracts',
            t('契約の変更', 'Changes'),
            t(
              'プランなどの変更、解約、承継、請求の統合です。遅れて取り込んでも、適用日から反映します。',
              'Of plan or other facts, cancellations, successions and merged billing. Each counts from its date.',
            ),
          ),
          session.may('applyInBulk') && [
            'applications',
            t('参加申込', 'Applications'),
            <Applications key="applications" />,
          ],
          session.may('registerMembers') && ['members', t('参加者', 'Members'), <Members key="members" />],
          plain(
            'accounts',
            'registerBankAccounts',
            t('振込先口座', 'Bank accounts'),
            t(
              '特典を振り込むお客さまの口座です。名義はカナで入力します。',
              "Customers' accounts for transfers, with the holder's name in kana.",
            ),
          ),
        ]}
      />
    </Page>
  );
}

function Changes({ created, changed, unchanged }: Counts): ReactNode {
  return (
    <Facts
      as="stats"
      of={[
        [t('新規', 'New'), figure(created)],
        [t('変更', 'Changed'), figure(changed)],
        [t('変更なし', 'Unchanged'), figure(unchanged)],
      ]}
    />
  );
}

function Members(): ReactNode {
  const [programId, programChoice] = useProgramChoice(useSession().programs);
  const send = (file: File, entries: Entries, dryRun: boolean): Promise<Answer<'registerMembers'>> =>
    sendFile('registerMembers', { programId, reason: entries.text('reason'), dryRun }, file);
  const show = (registration: Answer<'registerMembers'>): ReactNode => (
    <>
      <Changes {...registration} />
      {Object.entries(registration.waivedRules).map(([rule, count]) => (
        <Callout key={rule} tone="warning">
          {t(
            `${figure(count)} 件は条件「${namesOfRules([rule])}」を満たしていないため、この条件は免除の扱いです。`,
            `${figure(count)} do not meet the condition "${namesOfRules([rule])}", which is waived for them.`,
          )}
        </Callout>
      ))}
    </>
  );
  return (
    <ListFile
      list="members"
      title={t('参加者', 'Members')}
      note={t(
        'すでに別の場所で承諾した方を登録します。審査はせず、お知らせも送りません。',
        'For those who were accepted elsewhere. Nobody is refused, and nobody is told.',
      )}
    >
      <FileTrial
        tryOut={(file, entries) => send(file, entries, true)}
        take={(file, entries) => send(file, entries, false)}
        showTried={show}
        showTaken={(taken) => <Taken>{show(taken)}</Taken>}
      >
        {programChoice}
        <TextField name="reason" required maxLength={1000} label={t('理由', 'Reason')} />
      </FileTrial>
    </ListFile>
  );
}

function Applications(): ReactNode {
  const [programId, programChoice] = useProgramChoice(useSession().programs);
  const show = ({ accepted, refused, pending, refusals }: Answer<'applyInBulk'>): ReactNode => (
    <>
      <Facts
        as="stats"
        of={[
          [t('承諾', 'Accepted'), figure(accepted)],
          [t('お断り', 'Refused'), figure(refused)],
          [t('審査待ち', 'To be decided'), figure(pending)],
        ]}
      />
      <Table
        rows={refusals}
        columns={[
          [t('申込番号', 'Application'), ({ id }) => id],
          siteColumn(),
          [t('お断りの理由', 'Refused for'), ({ brokenRules }) => namesOfRules(brokenRules.map(({ rule }) => rule))],
        ]}
      />
    </>
  );
  return (
    <ListFile
      list="applications"
      title={t('参加申込', 'Applications')}
      note={t(
        '1件ずつ規約の条件で審査し、結果を申込者にお知らせします。2,000 件までです。',
        'Each is decided by the terms, and its applicant is told. Up to 2,000.',
      )}
    >
      <FileTrial
        tryOut={(file) => sendFile('applyInBulk', { programId, dryRun: true }, file)}
        take={(file, _, { accepted }) => sendFile('applyInBulk', { programId, expectedAccepted: accepted }, file)}
        showTried={show}
        showTaken={(taken) => <Taken>{show(taken)}</Taken>}
      >
        {programChoice}
      </FileTrial>
    </ListFile>
  );
}
