import { type ReactNode, useEffect } from 'react';
import { Link } from 'react-router';
import { queryClient, useApi } from '../../api/queries';
import { Callout } from '../../ui/figures';
import { Loaded } from '../../ui/states';
import { howMany, money } from '../../words/figures';
import { t } from '../../words/language';
import { moment } from '../../words/times';
import { nameOfActor } from '../actors';
import { useSession } from '../session';

/** Follows the close, which is cheap to ask about, and has the preview read again when it has moved on. */
export function CloseProgress({
  programId,
  closeId,
  shownAs,
}: {
  programId: string;
  closeId: string;
  shownAs: string;
}): ReactNode {
  const unit = useSession().unitOf(programId);
  const query = useApi('getClose', { programId, closeId }, { follows: ({ status }) => status !== 'closed' });
  const status = query.data?.status;
  useEffect(() => {
    if ((status === 'closed' || status === 'held') && status !== shownAs) {
      void queryClient.invalidateQueries({ queryKey: ['previewClose'] });
    }
  }, [status, shownAs]);

  return (
    <Loaded query={query}>
      {({ credits, amount, requestedAt, requestedBy, deadLetterIds }) => {
        const posted = t(
          `${howMany(credits, 'credit')}、${money(amount, unit)}（税別）`,
          `${howMany(credits, 'credit')}, ${money(amount, unit)} before tax`,
        );
        if (status === 'held') {
          return (
            <Callout tone="warning">
              {t('締めは保留されています。', 'The close is held.')}{' '}
              {deadLetterIds.length > 0 && (
                <Link to="/staff/dead-letters">
                  {t('処理不能メッセージを確認してください。', 'Deal with the dead letters first.')}
                </Link>
              )}
            </Callout>
          );
        }
        if (status !== 'closed') {
          return (
            <Callout tone="busy">
              {t(`締め処理中です。計上済み: ${posted}`, `Closing. Posted so far: ${posted}.`)}
            </Callout>
          );
        }
        return (
          <Callout tone="good">
            <strong>{t(`確定しました。計上: ${posted}`, `Closed. Posted: ${posted}.`)}</strong>
            <p>{`${moment(requestedAt)} · ${nameOfActor(requestedBy)}`}</p>
          </Callout>
        );
      }}
    </Loaded>
  );
}
