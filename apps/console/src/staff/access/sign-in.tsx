import type { ReactNode } from 'react';
import { call } from '../../api/client';
import { useApi, useChange } from '../../api/queries';
import { BrandMark, LanguageSwitch } from '../../ui/brand';
import { Expired } from '../../ui/expired';
import { Failure } from '../../ui/failure';
import { Callout } from '../../ui/figures';
import { TextField } from '../../ui/form/fields';
import { Form } from '../../ui/form/form';
import { Card, Page } from '../../ui/page';
import { path } from '../../ui/routing';
import { t } from '../../words/language';

export function SignInPage({ isLinkSpent }: { isLinkSpent: boolean }): ReactNode {
  return (
    <div className="door">
      <header className="bar">
        <BrandMark />
        <LanguageSwitch />
      </header>
      <main>
        <Page title={t('サインイン', 'Sign in')}>
          <Card>
            {isLinkSpent && (
              <Callout tone="warning">
                {t('このリンクは使用済みか、期限が切れています。', 'This link has been used, or has expired.')}
              </Callout>
            )}
            <SignInWays />
          </Card>
        </Page>
      </main>
    </div>
  );
}

export function SignInAgain(): ReactNode {
  return (
    <Expired stays title={t('セッションが終了しました', 'Your session has ended')}>
      <p>
        {t(
          '入力した内容は残っています。同じアカウントでもう一度サインインすると、続きから操作できます。',
          'What you typed is still here. Sign in again as the same person to go on.',
        )}
      </p>
      <SignInWays keepsPage />
    </Expired>
  );
}

function SignInWays({ keepsPage = false }: { keepsPage?: boolean }): ReactNode {
  const hasProvider = useApi('getSignInWays', {}).data?.hasProvider;
  // The key is used once and kept nowhere: the session is a cookie that no script can read.
  const signingIn = useChange(async (key: string) => {
    const { secret } = await call('createSignInLink', {}, key);
    await call('redeemSignInLink', {}, secret);
    if (!keepsPage) location.reload();
  });

  return (
    <>
      {hasProvider && (
        <a
          className="button primary large"
          href={path`/v1/sign-in?returnTo=${location.pathname + location.search}`}
          target={keepsPage ? '_blank' : undefined}
        >
          {t('社内アカウントでサインイン', 'Sign in with your company account')}
          {keepsPage && t('（別のタブ）', ' (in a new tab)')}
        </a>
      )}
      <Form className="sign-in" onSubmit={(entries) => signingIn.mutate(entries.text('key'))}>
        <TextField
          name="key"
          type="password"
          label={t('API キー', 'API key')}
          hint={t(
            '最初の管理者キーは、データフォルダーの admin-key にあります。',
            'The first admin key is in the data folder, as admin-key.',
          )}
          required
          pattern="\s*[!-~]+\s*"
          expects={t('キーは半角の英数字と記号で入力してください', 'A key has only ASCII letters, digits and signs')}
          answersFor={{ statuses: [401, 403] }}
        />
        <Failure error={signingIn.error} />
        <button className={hasProvider ? 'large' : 'primary large'} disabled={signingIn.isPending}>
          {t('キーでサインイン', 'Sign in with the key')}
        </button>
      </Form>
    </>
  );
}
