import { type ReactNode, useState } from 'react';
import { Link } from 'react-router';
import { type Answer, type Body, call } from '../../api/client';
import { useApi } from '../../api/queries';
import { Action } from '../../ui/action';
import { Callout, Facts } from '../../ui/figures';
import { Entries } from '../../ui/form/entries';
import { Checkbox, ReasonField, SelectField, TextField } from '../../ui/form/fields';
import { Card, Page } from '../../ui/page';
import { Empty, Loaded } from '../../ui/states';
import { t } from '../../words/language';
import { said } from '../../words/said';
import { optionsOf, type Vocabulary, wordFor } from '../../words/vocabulary';
import { useSession } from '../session';

type Remitter = Omit<Body<'setRemitter'>, 'expected'>;

const ACCOUNT_TYPES: Vocabulary<Remitter['accountType']> = {
  ordinary: ['普通', 'Ordinary'],
  current: ['当座', 'Current'],
  other: ['その他', 'Other'],
};

const REMITTER_FIELDS: Vocabulary<Exclude<keyof Remitter, 'accountType' | 'lineEnds'>> = {
  clientCode: ['委託者コード', 'Client code'],
  name: ['委託者名（カナ）', 'Name, in kana'],
  bankCode: ['銀行コード', 'Bank code'],
  bankName: ['銀行名（カナ）', 'Bank, in kana'],
  branchCode: ['支店コード', 'Branch code'],
  branchName: ['支店名（カナ）', 'Branch, in kana'],
  accountNumber: ['口座番号', 'Account number'],
};
const NAMES = Object.keys(REMITTER_FIELDS) as (keyof typeof REMITTER_FIELDS)[];

export function PaymentSettingsPage(): ReactNode {
  const session = useSession();
  return (
    <Page title={t('支払いの設定', 'Payment settings')}>
      <Loaded query={useApi('getRemitter', {})}>{({ remitter }) => <RemitterCard remitter={remitter} />}</Loaded>
      <Loaded query={useApi('getPaymentHold', {})}>{(hold) => <Hold {...hold} />}</Loaded>
      {session.may('removeBankAccount') && <Accounts />}
    </Page>
  );
}

function RemitterCard({ remitter }: { remitter: Remitter | null }): ReactNode {
  function save(entries: Entries): Promise<unknown> {
    const typed = Object.fromEntries(NAMES.map((name) => [name, entries.code(name) ?? ''])) as Pick<
      Remitter,
      (typeof NAMES)[number]
    >;
    return call('setRemitter', {
      body: {
        ...typed,
        accountType: entries.text('accountType'),
        lineEnds: entries.has('lineEnds') ? 'crlf' : 'none',
        expected: { remitter },
      } as Body<'setRemitter'>,
    });
  }
  const editing = useSession().may('setRemitter') && (
    <Action
      label={t('振込元を設定', 'Set the account')}
      question={t('振込元の口座', "The retailer's account")}
      run={save}
    >
      <div key={JSON.stringify(remitter)} className="fields roomy">
        {NAMES.map((name) => (
          <TextField
            key={name}
            name={name}
            required={!name.endsWith('Name')}
            label={wordFor(REMITTER_FIELDS, name)}
            defaultValue={remitter?.[name]}
          />
        ))}
        <SelectField
          name="accountType"
          label={t('預金種目', 'Kind of account')}
          options={optionsOf(ACCOUNT_TYPES)}
          defaultValue={remitter?.accountType}
        />
      </div>
      <Checkbox
        name="lineEnds"
        label={t('レコードごとに改行する', 'End each record with a line break')}
        hint={t('銀行の指定に合わせてください。', 'As your bank asks.')}
        defaultChecked={remitter?.lineEnds !== 'none'}
      />
    </Action>
  );
  return (
    <Card
      title={t('振込元の口座', "The retailer's account")}
      note={t(
        '全銀ファイルの先頭に入ります。委託者コードは銀行から通知されます。',
        'It heads each bank file. The bank gives the client code.',
      )}
      actions={editing}
    >
      {remitter === null ? (
        <Empty>{t('未設定です。', 'It is not set.')}</Empty>
      ) : (
        <Facts
          of={[
            ...NAMES.map((name) => [wordFor(REMITTER_FIELDS, name), remitter[name]] as const),
            [t('預金種目', 'Kind of account'), wordFor(ACCOUNT_TYPES, remitter.accountType)],
          ]}
        />
      )}
    </Card>
  );
}

function Hold({ isHeld, reason, reasonPhrase }: Answer<'getPaymentHold'>): ReactNode {
  const editing = useSession().may('setPaymentHold') && (
    <Action
      look={isHeld ? 'primary' : 'danger'}
      label={isHeld ? t('支払いを再開', 'Let payments go on') : t('支払いを停止', 'Hold payments')}
      question={
        isHeld
          ? t('割引と振込を再開しますか？', 'Let bills and payouts go on?')
          : t('すべての割引と振込を止めますか？', 'Hold all bills and payouts?')
      }
      run={(entries) =>
        call('setPaymentHold', {
          body: { isHeld: !isHeld, reason: entries.text('reason'), expected: { isHeld, reason } },
        })
      }
    >
      <ReasonField />
    </Action>
  );
  return (
    <Card
      title={t('支払いの停止', 'Holding payments')}
      note={t(
        '元帳を直している間、すべてのプログラムの割引と振込を止めます。料金システムからの請求も待たせます。',
        "While the ledger is put right, every program's bills and payouts wait.",
      )}
      actions={editing}
    >
      {isHeld ? (
        <Callout tone="warning">{t('停止中: ', 'Held: ') + said(reason, reasonPhrase)}</Callout>
      ) : (
        <p>{t('停止していません。', 'Nothing is held.')}</p>
      )}
    </Card>
  );
}

function Accounts(): ReactNode {
  const [removal, setRemoval] = useState<{ customerId: string; wasRegistered: boolean }>();
  async function remove(entries: Entries): Promise<void> {
    const customerId = entries.text('customerId');
    setRemoval({ customerId, ...(await call('removeBankAccount', { customerId })) });
  }
  return (
    <Card
      title={t('お客さまの口座', "Customers' accounts")}
      actions={
        <Action
          look="danger"
          label={t('口座を削除', 'Remove an account')}
          question={t('お客さまの口座を削除しますか？', "Remove a customer's account?")}
          run={remove}
        >
          <TextField name="customerId" required maxLength={100} label={t('お客さま番号', 'Customer number')} />
        </Action>
      }
    >
      {removal && (
        <Callout tone={removal.wasRegistered ? 'good' : 'warning'}>
          {removal.wasRegistered
            ? t(`${removal.customerId} の口座を削除しました。`, `The account of ${removal.customerId} is removed.`)
            : t(
                `${removal.customerId} の口座は登録されていません。`,
                `${removal.customerId} has no account on record.`,
              )}
        </Callout>
      )}
      <Link to="/staff/files?tab=accounts">{t('口座をファイルで登録する', 'Register accounts from a file')}</Link>
    </Card>
  );
}
