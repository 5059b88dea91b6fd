import type { ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import { call } from '../../api/client';
import { useApi } from '../../api/queries';
import { Action } from '../../ui/action';
import { Badge, Callout, Stacked } from '../../ui/figures';
import type { Entries } from '../../ui/form/entries';
import { SelectField, TextField } from '../../ui/form/fields';
import { Card, Page } from '../../ui/page';
import { PagedTable } from '../../ui/paged';
import { figure, money } from '../../words/figures';
import { t } from '../../words/language';
import { said } from '../../words/said';
import { day } from '../../words/times';
import { linkTo } from '../links';
import { useSession } from '../session';
import { BATCH_STATUSES } from './words';

export function BatchesPage(): ReactNode {
  const session = useSession();
  const hold = useApi('getPaymentHold', {});
  return (
    <Page
      title={t('振込', 'Payouts')}
      lead={t(
        '作成した人とは別の人が承認すると、全銀ファイルを出力できます。',
        'Once someone other than its maker has approved a batch, it can be downloaded as a Zengin file.',
      )}
      actions={session.may('makePayoutBatch') && <Making />}
    >
      {hold.data?.isHeld && (
        <Callout tone="warning">
          <strong>{t('すべての支払いが保留されています。', 'All payments are on hold.')}</strong>
          <p>{said(hold.data.reason, hold.data.reasonPhrase)}</p>
        </Callout>
      )}
      <Card>
        <PagedTable
          list="listPayoutBatches"
          input={{ newestFirst: true }}
          empty={t('振込データはまだありません。', 'No batch has been made.')}
          columns={[
            [
              t('振込データ', 'Batch'),
              ({ id, programId }) => (
                <Stacked
                  below={programId === null ? t('すべてのプログラム', 'All programs') : session.nameOf(programId)}
                >
                  <Link to={linkTo.batch(id)}>{id}</Link>
                </Stacked>
              ),
            ],
            [t('振込日', 'Transfer on'), ({ transferOn }) => day(transferOn)],
            [t('状態', 'State'), ({ status }) => <Badge words={BATCH_STATUSES} value={status} />],
            [t('件数', 'Payees'), ({ payees }) => figure(payees), 'figure'],
            [t('合計', 'Total'), ({ total }) => money(total), 'figure'],
          ]}
        />
      </Card>
    </Page>
  );
}

function Making(): ReactNode {
  const session = useSession();
  const navigate = useNavigate();
  async function make(entries: Entries): Promise<void> {
    const body = {
      id: entries.text('id'),
      transferOn: entries.text('transferOn'),
      programId: entries.optional('programId'),
    };
    await navigate(linkTo.batch((await call('makePayoutBatch', { body })).id));
  }
  return (
    <Action
      look="primary"
      label={t('振込データを作成', 'Make a batch')}
      question={t('振込で支払う特典をまとめます', 'Gather what is to be paid by transfer')}
      run={make}
    >
      <TextField name="id" label={t('名前', 'Name')} required maxLength={100} defaultValue={session.today} />
      <TextField
        name="transferOn"
        type="date"
        label={t('振込日', 'Transfer on')}
        hint={t('銀行の営業日', 'A day on which banks are open')}
        required
        min={session.today}
      />
      <SelectField
        name="programId"
        label={t('プログラム', 'Program')}
        options={[['', t('すべて', 'All')], ...session.programs.map(({ id }) => [id, session.nameOf(id)] as const)]}
      />
    </Action>
  );
}
