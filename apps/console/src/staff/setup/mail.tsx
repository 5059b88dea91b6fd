import type { ReactNode } from 'react';
import { call } from '../../api/client';
import { useApi, useChange } from '../../api/queries';
import { Failure } from '../../ui/failure';
import { Callout, Facts } from '../../ui/figures';
import { TextField } from '../../ui/form/fields';
import { Form } from '../../ui/form/form';
import { Card, Page } from '../../ui/page';
import { Loaded } from '../../ui/states';
import { chosenLanguage, t } from '../../words/language';
import { moment } from '../../words/times';
import { useSession } from '../session';

export function MailPage(): ReactNode {
  const session = useSession();
  const sending = useChange((to: string) => call('sendTestMail', { body: { to, language: chosenLanguage() } }));
  return (
    <Page title={t('メール', 'Mail')}>
      <Card>
        <Loaded query={useApi('getMailState', {})}>
          {({ from, testedAt }) =>
            from === null ? (
              <Callout tone="warning">
                <p>
                  {t(
                    'メールサーバーが設定されていないため、メールは送られません。お知らせは、参加者の画面には表示されます。',
                    "No mail server is set, so no mail is sent. Notices still show on members' pages.",
                  )}
                </p>
                <p>
                  {t(
                    'サーバーの管理者に、次のように設定して起動し直すよう依頼してください。',
                    'Ask whoever runs the server to start it again with these settings.',
                  )}
                </p>
                <code className="secret">
                  SMTP_URL=smtp://user:password@mail.example.com:587 SMTP_FROM=setsuden@example.com
                </code>
              </Callout>
            ) : (
              <>
                <Facts
                  of={[
                    [t('差出人', 'From'), from],
                    [t('最後のテスト', 'Last test'), testedAt ? moment(testedAt) : t('まだ送っていません', 'None yet')],
                  ]}
                />
                {session.may('sendTestMail') && (
                  <Form
                    className="filters"
                    onSubmit={(entries) => sending.mutate(entries.code('to') ?? '')}
                    result={<Failure error={sending.error} />}
                  >
                    <TextField
                      name="to"
                      inputMode="email"
                      required
                      label={t('テストメールの宛先', 'Send a test mail to')}
                    />
                    <button className="primary" disabled={sending.isPending}>
                      {t('送信', 'Send')}
                    </button>
                  </Form>
                )}
                {sending.isSuccess && (
                  <Callout tone="good">
                    {t(
                      `メールサーバーが受け付けました。${sending.variables} に届いたか確認してください。`,
                      `The mail server has taken it. See whether it reaches ${sending.variables}.`,
                    )}
                  </Callout>
                )}
              </>
            )
          }
        </Loaded>
      </Card>
    </Page>
  );
}
