import type { ReactNode } from 'react';
import { t } from '../words/language';
import { Failure } from './failure';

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
