import type { ReactNode } from 'react';
import { type Answer, call } from '../api/client';
import { useApi } from '../api/queries';
import { Action } from '../ui/action';
import { Failure } from '../ui/failure';
import { Callout, Facts } from '../ui/figures';
import { SelectField } from '../ui/form/fields';
import { Card } from '../ui/page';
import { t } from '../words/language';
import { dateOf, day } from '../words/times';
import { optionsOf, type Vocabulary, wordFor } from '../words/vocabulary';

type Choice = Answer<'getOwnChannels'>;

const WAYS: Vocabulary<string> = {
  'email,line': ['LINE とメールの両方', 'Both LINE and mail'],
  line: ['LINE（LINE で届かないものはメール）', 'LINE, and mail for what LINE does not carry'],
  email: ['メールのみ', 'Mail alone'],
};

/** Nothing where the retailer has no LINE. */
export function Channels(): ReactNode {
  const { data: choice, error, refetch } = useApi('getOwnChannels', {});
  if (choice === undefined) return <Failure error={error} retry={() => void refetch()} />;
  if (!choice.offersLine && choice.line === null) return null;
  return (
    <Card title={t('LINE でのお知らせ', 'Notices by LINE')}>
      {choice.line === null ? (
        <HowToLink accountId={choice.lineAccountId} />
      ) : (
        <Linked {...choice} line={choice.line} />
      )}
    </Card>
  );
}

function HowToLink({ accountId }: { accountId: string | null }): ReactNode {
  return (
    <>
      <p>
        {t(
          '当社の LINE 公式アカウントを友だち追加すると、連携のボタンが届きます。すでに友だちの場合は、トークで「連携」と送信してください。',
          'Add our LINE account as a friend, and a button for linking comes. If you are a friend already, send "link" in the chat.',
        )}
      </p>
      {accountId !== null && (
        <div className="actions">
          <a className="button primary" href={`https://line.me/R/ti/p/${encodeURIComponent(accountId)}`}>
            {t('LINE を開く', 'Open LINE')}
          </a>
        </div>
      )}
    </>
  );
}

function Linked({ channels, line }: Choice & { line: NonNullable<Choice['line']> }): ReactNode {
  const way = channels.join();
  return (
    <>
      <Facts
        of={[
          [t('連携した日', 'Linked on'), day(dateOf(line.linkedAt))],
          [t('受け取り方', 'You are told by'), wordFor(WAYS, way)],
        ]}
      />
      {line.isBlocked && (
        <Callout tone="warning">
          {t(
            '当社のアカウントがブロックされているため、LINE には届きません。',
            'You have blocked our account, so nothing reaches you by LINE.',
          )}
        </Callout>
      )}
      <div className="actions">
        <Action
          label={t('受け取り方を変更', 'Change how')}
          question={t('お知らせの受け取り方', 'How should we tell you?')}
          run={(entries) =>
            call('chooseOwnChannels', {
              body: { channels: entries.text('channels').split(',') as Choice['channels'], expected: { channels } },
            })
          }
        >
          <SelectField
            key={way}
            name="channels"
            label={t('受け取り方', 'By')}
            hint={t('すべてのご契約に共通です。', 'It holds for all your contracts.')}
            options={optionsOf(WAYS)}
            defaultValue={way}
          />
        </Action>
        <Action
          label={t('連携を解除', 'Unlink')}
          question={t('LINE の連携を解除しますか？', 'Unlink LINE?')}
          run={() => call('unlinkOwnLine', {})}
        >
          <p>{t('お知らせは、LINE には届かなくなります。', 'Notices will no longer come by LINE.')}</p>
        </Action>
      </div>
    </>
  );
}
