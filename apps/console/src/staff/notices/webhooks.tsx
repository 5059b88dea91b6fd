import { type ReactNode, useState } from 'react';
import { Link } from 'react-router';
import { type Body, call } from '../../api/client';
import { useApi } from '../../api/queries';
import { Action } from '../../ui/action';
import { Callout, Stacked } from '../../ui/figures';
import { Entries } from '../../ui/form/entries';
import { Checkbox, Checkboxes, TextArea, TextField } from '../../ui/form/fields';
import { Card, Page } from '../../ui/page';
import { Loaded } from '../../ui/states';
import { Table } from '../../ui/table';
import { figure } from '../../words/figures';
import { t } from '../../words/language';
import { listOf, optionsOf } from '../../words/vocabulary';
import { NOTICE_KINDS } from '../deliveries/words';
import { useScopeChoice } from '../program-choice';
import { useSession } from '../session';

export function WebhooksPage(): ReactNode {
  const session = useSession();
  const [secret, setSecret] = useState<string>();
  return (
    <Page
      title="Webhook"
      lead={t(
        'お知らせを、自社のアプリやシステムにも送ります。',
        'Notices can also be posted to your own app or system.',
      )}
      actions={<Adding onAdded={setSecret} />}
    >
      {secret && (
        <Callout tone="good">
          <p>
            {t(
              '登録しました。署名の確認に使うシークレットは、今しか表示されません。',
              'It is added. The secret for checking signatures is shown only now.',
            )}
          </p>
          <code className="secret">{secret}</code>
        </Callout>
      )}
      <Card>
        <Loaded query={useApi('listWebhooks', {})}>
          {({ items }) => (
            <Table
              rows={items}
              empty={t('登録されていません。', 'There is none.')}
              columns={[
                [
                  t('送信先', 'Address'),
                  ({ url, programId }) => (
                    <Stacked below={programId ? session.nameOf(programId) : t('すべてのプログラム', 'All programs')}>
                      <span className="prose">{url}</span>
                    </Stacked>
                  ),
                ],
                [
                  t('お知らせの種類', 'Notices'),
                  ({ kinds }) =>
                    kinds.length === optionsOf(NOTICE_KINDS).length ? t('すべて', 'All') : listOf(NOTICE_KINDS, kinds),
                ],
                [
                  t('連続した失敗', 'Failures in a row'),
                  ({ failuresInARow }) =>
                    failuresInARow > 0 ? <Link to="/staff/deliveries">{figure(failuresInARow)}</Link> : 0,
                  'figure',
                ],
                [
                  t('削除', 'Remove'),
                  ({ id: webhookId, url }) => (
                    <Action
                      look="danger"
                      label={t('削除', 'Remove')}
                      question={t('この Webhook を削除しますか？', 'Remove this webhook?')}
                      run={() => call('removeWebhook', { webhookId })}
                    >
                      <p className="prose lines">{url}</p>
                      <p>{t('送信待ちのお知らせも送りません。', 'What is queued for it is not sent.')}</p>
                    </Action>
                  ),
                  'actions',
                ],
              ]}
            />
          )}
        </Loaded>
      </Card>
      <Loaded query={useApi('listWebhookOrigins', {})}>{({ origins }) => <Origins origins={origins} />}</Loaded>
    </Page>
  );
}

function Adding({ onAdded }: { onAdded: (secret: string) => void }): ReactNode {
  const [programId, scopeChoice] = useScopeChoice();
  const all = optionsOf(NOTICE_KINDS);
  async function add(entries: Entries): Promise<void> {
    const kinds = entries.all('kinds') as Body<'createWebhook'>['kinds'];
    const { secret } = await call('createWebhook', {
      body: { url: entries.text('url'), kinds, programId, routesByCustomer: entries.has('routesByCustomer') },
    });
    onAdded(secret);
  }
  return (
    <Action look="primary" label={t('登録', 'Add')} question={t('Webhook の登録', 'Add a webhook')} run={add}>
      <TextField name="url" type="url" required maxLength={2000} label={t('送信先の URL', 'Address')} />
      {scopeChoice}
      <Checkboxes
        name="kinds"
        label={t('お知らせの種類', 'Notices')}
        options={all}
        chosen={all.map(([kind]) => kind)}
      />
      <Checkbox
        name="routesByCustomer"
        label={t('送信先は、お客さま番号で宛先を決める', 'The endpoint goes by the customer number')}
        hint={t(
          'この場合だけ、承継前の名義人あてのお知らせも送ります。',
          "Only then is it sent notices for a contract's former holder.",
        )}
      />
    </Action>
  );
}

function Origins({ origins }: { origins: string[] }): ReactNode {
  const editing = useSession().may('allowWebhookOrigins') && (
    <Action
      label={t('許可を変更', 'Change them')}
      question={t('送信を許可するホスト', 'Allowed hosts')}
      run={(entries) =>
        call('allowWebhookOrigins', { body: { origins: entries.list('origins'), expected: { origins } } })
      }
    >
      <TextArea
        key={origins.join()}
        name="origins"
        isList
        label={t('ホスト（1行に1件）', 'Hosts, one on a line')}
        hint={t(
          '例: https://hooks.example.com。外したホストには、以後送りません。',
          'As https://hooks.example.com. Nothing more goes to one that is taken off.',
        )}
        defaultValue={origins.join('\n')}
      />
    </Action>
  );
  return (
    <Card
      title={t('送信を許可するホスト', 'Allowed hosts')}
      note={t(
        'お知らせには個人の情報が含まれるため、管理者が許可したホストにだけ送ります。',
        'Notices hold personal data, so they go only to hosts that an admin has allowed.',
      )}
      actions={editing}
    >
      <p className="prose lines">{origins.join('\n') || t('ありません。', 'There is none.')}</p>
    </Card>
  );
}
