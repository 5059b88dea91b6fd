import { Component, type ReactNode, useEffect } from 'react';
import { Link, Outlet, useLocation, useParams, useSearchParams } from 'react-router';
import { isMemberArea } from '../api/member-token';
import { t } from '../words/language';
import { isWellFormed } from './address';
import { Failure } from './failure';
import { Page } from './page';

/** A path, with each value escaped: a retailer's ids may hold anything. */
export function path(parts: TemplateStringsArray, ...values: readonly (string | number)[]): string {
  return String.raw(parts, ...values.map(encodeURIComponent));
}

/** Those that the page's route names, and which are therefore there. */
export function usePath<Name extends string>(): Readonly<Record<Name, string>> {
  return useParams() as Record<Name, string>;
}

/** A choice that is kept in the address, so that a link or the back button restores it. */
export function useChoice<Value extends string = string>(
  name: string,
  fallback: NoInfer<Value>,
): [Value, (value: string) => void] {
  const [search, setSearch] = useSearchParams();
  const choose = (value: string): void =>
    setSearch({ ...Object.fromEntries(search), [name]: value }, { replace: true });
  return [(search.get(name) ?? fallback) as Value, choose];
}

/** Each page starts at its top and with nothing left from the last, and one that crashes leaves the menu standing. */
export function Main({ context, children }: { context?: unknown; children?: ReactNode }): ReactNode {
  const { pathname, search } = useLocation();
  const isPossible = isWellFormed([...Object.entries(useParams()), ...new URLSearchParams(search)]);
  useEffect(() => {
    scrollTo(0, 0);
  }, [pathname]);
  return (
    <main id="main" key={pathname}>
      {children}
      <Boundary>
        {isPossible ? <Outlet context={context} /> : <NoSuchPage home={isMemberArea() ? '/me' : '/'} />}
      </Boundary>
    </main>
  );
}

export class Boundary extends Component<{ children: ReactNode }, { error: Error | null }> {
  override state = { error: null };

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    const { error } = this.state as { error: Error | null };
    return error === null ? this.props.children : <Failure error={error} retry={() => location.reload()} />;
  }
}

export function NoSuchPage({ home }: { home: string }): ReactNode {
  return (
    <Page
      title={t('ページが見つかりません', 'There is no such page')}
      lead={<Link to={home}>{t('最初のページへ', 'Go to the first page')}</Link>}
    />
  );
}
