import type { ReactNode } from 'react';
import { ApiError } from '../api/problem';
import { t } from '../words/language';
import { Callout } from './figures';

const MOST_FAULTS = 10;

export function Loading(): ReactNode {
  return (
    <div className="loading" role="status" aria-label={t('読み込み中', 'Loading')}>
      <span />
      <span />
      <span />
    </div>
  );
}

export function Empty({ children }: { children: ReactNode }): ReactNode {
  return <p className="empty">{children}</p>;
}

export function Failure({ error, retry }: { error: Error | null; retry?: () => unknown }): ReactNode {
  if (error === null) return null;
  const faults = error instanceof ApiError ? error.faults.slice(0, MOST_FAULTS) : [];
  return (
    <Callout tone="bad">
      <strong>{headlineOf(error)}</strong>
      {faults.length > 1 ? (
        <ul lang="en">
          {faults.map(({ place, reason }) => (
            <li key={place + reason}>{`${place}: ${reason}`}</li>
          ))}
        </ul>
      ) : (
        error.message && <p lang="en">{error.message}</p>
      )}
      {retry && (
        <button type="button" onClick={() => void retry()}>
          {t('再試行', 'Try again')}
        </button>
      )}
    </Callout>
  );
}

function headlineOf(error: Error): string {
  const status = error instanceof ApiError ? error.status : 500;
  if (status === 0) return t('サーバーに接続できません。', 'The server cannot be reached.');
  if (status === 401) return t('サインインを確認できません。', 'You are not signed in.');
  if (status === 403) return t('この操作は許可されていません。', 'You may not do this.');
  if (status === 404) return t('見つかりません。', 'This was not found.');
  if (status === 429) return t('しばらく待ってからお試しください。', 'Please wait a moment.');
  return status < 500
    ? t('受け付けられませんでした。', 'This was refused.')
    : t('問題が発生しました。', 'Something went wrong.');
}

export interface Loadable<Data> {
  readonly data: Data | undefined;
  readonly error: Error | null;
  readonly refetch: () => unknown;
}

/** What is shown stays through a failed refresh, under a warning. */
export function Loaded<Data>({
  query,
  children,
}: {
  query: Loadable<Data>;
  children: (data: Data) => ReactNode;
}): ReactNode {
  const { data, error, refetch } = query;
  return (
    <>
      <Failure error={error} retry={refetch} />
      {data === undefined ? error === null && <Loading /> : children(data)}
    </>
  );
}
