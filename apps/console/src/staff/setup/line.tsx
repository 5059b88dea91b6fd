import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { Answer } from '../../api/client';
import { useApi } from '../../api/queries';
import { brandOf } from '../../ui/brand';
import { Callout, Facts } from '../../ui/figures';
import { Card, Page } from '../../ui/page';
import { Loaded } from '../../ui/states';
import { figure } from '../../words/figures';
import { t } from '../../words/language';
import { messages } from '../deliveries/line-messages';

export function LinePage(): ReactNode {
  const brands = useApi('listBrands', {}).data?.items;
  const lacksPortal = brands !== undefined && !brandOf(brands, null)?.portalUrl;
  return (
    <Page
      title="LINE"
      lead={t(
        '連携した参加者に、要請や結果を LINE で送ります。',
        'Members who link their account get calls and results by LINE.',
      )}
    >
      <Card>
        <Loaded query={useApi('getLineState', {}, { isCostly: true })}>
          {(state) =>
            state.isSetUp ? <State {...state} /> : <p>{t('まだ設定されていません。', 'It is not set up yet.')}</p>
          }
        </Loaded>
        {lacksPortal && (
          <Callout tone="warning">
            <Link to="/staff/brand">
              {t(
                '参加者が連携するには、会社情報に会員サイトの入口の URL が必要です',
                "Members can link only once the retailer's portal has an address",
              )}
            </Link>
          </Callout>
        )}
      </Card>
      <Card title={t('設定の手順', 'Setting it up')}>
        <div className="guide">
          <Steps />
        </div>
      </Card>
    </Page>
  );
}

function State({ account, linkedCustomers, blockingCustomers, allowance }: Answer<'getLineState'>): ReactNode {
  const { sent, cap, quota } = allowance;
  const noLimit = t('上限なし', 'No limit');
  const outOf = (most: number | null): string =>
    most === null ? noLimit : t(`上限 ${messages(most)}`, `of at most ${figure(most)}`);
  return (
    <>
      {account === null && (
        <Callout tone="bad">
          {t(
            'LINE に接続できません。チャネルアクセストークンとネットワークを、システム担当者に確認してください。',
            'LINE does not answer. Have the channel access token and the network checked.',
          )}
        </Callout>
      )}
      <Facts
        of={[
          [t('公式アカウント', 'Official account'), account && <code>{`${account.name} ${account.id}`}</code>],
          [
            t('連携しているお客さま', 'Linked customers'),
            figure(linkedCustomers),
            blockingCustomers > 0 &&
              t(`うちブロック中 ${figure(blockingCustomers)}`, `${figure(blockingCustomers)} of them block it`),
          ],
          [t('今月ここから送った数', 'Sent from here this month'), messages(sent), outOf(cap)],
          [
            t('アカウント全体（LINE の集計）', 'The whole account, by LINE'),
            quota && messages(quota.used),
            quota && outOf(quota.limit),
          ],
        ]}
      />
    </>
  );
}

function Steps(): ReactNode {
  return (
    <ol>
      <li>
        {t(
          'LINE 公式アカウントの管理画面で、メッセージの API を有効にします。',
          "In the official account's manager, turn on the Messaging API.",
        )}
      </li>
      <li>
        {t(
          'チャネルシークレットと長期のチャネルアクセストークンを、サーバーの管理者に設定してもらいます。',
          'Have whoever runs the server set the channel secret and a long-lived channel access token.',
        )}
        <code className="secret">LINE_CHANNEL_SECRET=… LINE_CHANNEL_ACCESS_TOKEN=…</code>
      </li>
      <li>
        {t(
          'LINE 側に次の Webhook URL を登録し、Webhook の利用と再送をオンにします。',
          'Give LINE this webhook URL, and turn on webhooks and their redelivery.',
        )}
        <code className="secret">{`${location.origin}/v1/line/webhook`}</code>
      </li>
      <li>
        {t(
          'ご自分の LINE で友だち追加し、連携のボタンが届くことを確認します。',
          'Add the account as a friend yourself, and see that the button for linking comes.',
        )}
      </li>
    </ol>
  );
}
