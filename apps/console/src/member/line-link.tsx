import type { ReactNode } from 'react';
import { Link, useSearchParams } from 'react-router';
import { call } from '../api/client';
import { useApi, useChange } from '../api/queries';
import { Failure } from '../ui/failure';
import { Callout } from '../ui/figures';
import { Card, Page } from '../ui/page';
import { supplyPoint } from '../words/figures';
import { t } from '../words/language';

/** The chat's button leads here, through the portal. LINE requires that it says how to unlink. */
export function LineLinkPage({ supplyPoints }: { supplyPoints: readonly string[] }): ReactNode {
  const linkToken = useSearchParams()[0].get('linkToken') ?? '';
  const isLinked = Boolean(useApi('getOwnChannels', {}).data?.line);
  const linking = useChange(async () => location.assign((await call('beginOwnLineLink', { body: { linkToken } })).url));
  return (
    <main>
      <Page title={t('LINE と連携する', 'Link LINE')}>
        <Card>
          <p>{t('次のご使用場所のお知らせを、LINE でお届けします。', 'Notices of these sites will come by LINE.')}</p>
          <ul>
            {supplyPoints.map((each) => (
              <li key={each}>{supplyPoint(each)}</li>
            ))}
          </ul>
          <p>
            {t(
              '連携は、設定の画面からでも、トークで「連携解除」と送信しても、いつでも解除できます。',
              'You can unlink at any time: under Settings, or by sending "unlink" in the chat.',
            )}
          </p>
          {isLinked && (
            <Callout tone="warning">
              {t(
                'すでに LINE と連携しています。続けると、今回の LINE アカウントに置き換わります。',
                'A LINE account is linked already. If you go on, this one takes its place.',
              )}
            </Callout>
          )}
          <Failure error={linking.error} />
          <div className="actions">
            <Link to="/me">{t('連携しない', 'Not now')}</Link>
            <button type="button" className="primary" disabled={linking.isPending} onClick={() => linking.mutate()}>
              {t('連携する', 'Link')}
            </button>
          </div>
        </Card>
      </Page>
    </main>
  );
}
