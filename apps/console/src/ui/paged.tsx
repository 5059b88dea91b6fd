import type { UseQueryResult } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import type { Answer, Input, Item, Operation } from '../api/client';
import { type QueryOptions, useApi } from '../api/queries';
import { t } from '../words/language';
import { Loaded } from './states';
import { Table, type TableProps } from './table';

const PAGE_SIZE = 20;

type Listing = {
  [Name in Operation]: Answer<Name> extends { items: unknown[]; next: string | null } ? Name : never;
}[Operation];

interface Source<Name extends Listing> extends QueryOptions<Answer<Name>> {
  readonly list: Name;
  readonly input: Input<Name>;
}

/** One page of a list at a time, by the server's cursors. Other input starts from the first page again. */
export function Paged<Name extends Listing>({
  list,
  input,
  follows,
  children,
}: Source<Name> & { children: (items: Item<Name>[]) => ReactNode }): ReactNode {
  const listed = JSON.stringify(input);
  const [trail, setTrail] = useState({ listed, cursors: [] as string[] });
  const cursors = trail.listed === listed ? trail.cursors : [];
  const query = useApi(list, { limit: PAGE_SIZE, after: cursors.at(-1), ...(input as object) } as Input<Name>, {
    follows,
  });
  const { data } = query as UseQueryResult<{ items: Item<Name>[]; next: string | null }>;
  const next = data?.next ?? null;

  return (
    <>
      <Loaded query={query}>{() => children(data?.items ?? [])}</Loaded>
      {(cursors.length > 0 || next !== null) && (
        <div className="pager">
          <button
            type="button"
            disabled={cursors.length === 0}
            onClick={() => setTrail({ listed, cursors: cursors.slice(0, -1) })}
          >
            {t('前へ', 'Previous')}
          </button>
          <span aria-live="polite">{t(`${cursors.length + 1} ページ目`, `Page ${cursors.length + 1}`)}</span>
          <button
            type="button"
            disabled={next === null}
            onClick={() => setTrail({ listed, cursors: [...cursors, next ?? ''] })}
          >
            {t('次へ', 'Next')}
          </button>
        </div>
      )}
    </>
  );
}

export function PagedTable<Name extends Listing>({
  columns,
  empty,
  ...source
}: Source<Name> & Required<Pick<TableProps<Item<Name>>, 'columns' | 'empty'>>): ReactNode {
  return <Paged {...source}>{(rows) => <Table rows={rows} columns={columns} empty={empty} />}</Paged>;
}
