import { type ReactNode, useState } from 'react';
import { call, type Item } from '../../api/client';
import { useApi } from '../../api/queries';
import { Action } from '../../ui/action';
import { Stacked } from '../../ui/figures';
import { ReasonField } from '../../ui/form/fields';
import { Card, Page } from '../../ui/page';
import { PagedTable } from '../../ui/paged';
import { Loaded } from '../../ui/states';
import { t } from '../../words/language';
import { said } from '../../words/said';
import { moment } from '../../words/times';
import { type Vocabulary, wordFor } from '../../words/vocabulary';
import { SERVICES } from '../actors';
import { useSession } from '../session';
import { useStatusChoice } from '../status-choice';

type DeadLetter = Item<'listDeadLetters'>;

const MOST_BODY_CHARACTERS = 5000;

const STATUSES: Vocabulary<DeadLetter['status']> = {
  open: ['未対応', 'Open'],
  replaying: ['再処理中', 'Replaying'],
  replayed: ['再処理済み', 'Replayed'],
  discarded: ['破棄', 'Discarded'],
};

export function DeadLettersPage(): ReactNode {
  const session = useSession();
  const [status, choice] = useStatusChoice(STATUSES, 'open');
  return (
    <Page
      title={t('処理不能メッセージ', 'Dead letters')}
      lead={t(
        'サービスが処理できず、脇に置いたメッセージです。',
        'Messages that a service could not handle, and has set aside.',
      )}
    >
      <Card>
        <div className="filters">{choice}</div>
        <PagedTable
          list="listDeadLetters"
          input={{ status }}
          follows
          empty={t('当てはまるメッセージはありません。', 'There is no such message.')}
          columns={[
            [
              t('メッセージ', 'Message'),
              ({ topic, service, parkedAt }) => (
                <Stacked below={`${wordFor(SERVICES, service)} · ${moment(parkedAt)}`}>{topic}</Stacked>
              ),
            ],
            [t('エラー', 'Error'), (letter) => <Cause key={letter.id} letter={letter} />],
            status === 'open' &&
              session.may('replayDeadLetters') && [
                t('対応', 'Deal with it'),
                (letter) => <Dealing key={letter.id} letter={letter} />,
                'actions',
              ],
          ]}
        />
      </Card>
    </Page>
  );
}

function Cause({
  letter: { id, error, errorPhrase, hasBody, holdsCloses, status },
}: {
  letter: DeadLetter;
}): ReactNode {
  const mayRead = useSession().may('getDeadLetter');
  const [isOpen, setIsOpen] = useState(false);
  const whole = useApi('getDeadLetter', { letterId: id }, { enabled: isOpen });
  return (
    <div className="stacked prose">
      {errorPhrase ? (
        <span>{said(error, errorPhrase)}</span>
      ) : (
        <>
          <span>{t('処理中にエラーが発生しました。記録された内容:', 'Handling it failed with:')}</span>
          <code>{error}</code>
        </>
      )}
      {holdsCloses && status === 'open' && <span className="badge bad">{t('締めを保留', 'Holds closes')}</span>}
      {hasBody && mayRead && (
        <details onToggle={({ currentTarget }) => setIsOpen(currentTarget.open)}>
          <summary>{t('本文', 'Its body')}</summary>
          {isOpen && <Loaded query={whole}>{({ body }) => <pre>{body?.slice(0, MOST_BODY_CHARACTERS)}</pre>}</Loaded>}
        </details>
      )}
    </div>
  );
}

function Dealing({ letter: { id, hasBody } }: { letter: DeadLetter }): ReactNode {
  return (
    <>
      {hasBody && (
        <Action
          label={t('再処理', 'Replay')}
          question={t('もう一度処理しますか？', 'Have it handled again?')}
          run={() => call('replayDeadLetters', { body: { ids: [id] } })}
        >
          <p>{t('また失敗したときは、この一覧に戻ります。', 'If it fails again, it comes back to this list.')}</p>
        </Action>
      )}
      <Action
        look="danger"
        label={t('破棄', 'Discard')}
        question={t('このメッセージを破棄しますか？', 'Discard this message?')}
        run={(entries) => call('discardDeadLetters', { body: { ids: [id], reason: entries.text('reason') } })}
      >
        <p>
          {t(
            '内容は失われ、保留していた締めが進みます。',
            'What it says is lost for good, and the closes that it holds go on.',
          )}
        </p>
        <ReasonField />
      </Action>
    </>
  );
}
