import { type ReactNode, useState } from 'react';
import { Link } from 'react-router';
import { Stacked } from '../../ui/figures';
import { Card } from '../../ui/page';
import { Empty, type Loadable, Loaded } from '../../ui/states';
import { t } from '../../words/language';

const MOST_LINES = 6;

interface Line {
  readonly to: string;
  readonly title: string;
  readonly below: string;
  readonly end: ReactNode;
}

interface PanelProps<Data> {
  readonly title: string;
  readonly query: Loadable<Data>;
  readonly linesOf: (data: Data) => Line[];
  readonly empty: string;
}

/** The first few things of one kind that want attention. */
export function Panel<Data extends { hasMore?: boolean; next?: string | null }>({
  title,
  query,
  linesOf,
  empty,
}: PanelProps<Data>): ReactNode {
  const [showsAll, showAll] = useState(false);
  const lines = query.data === undefined ? [] : linesOf(query.data);
  const hasMore = query.data?.hasMore ?? typeof query.data?.next === 'string';
  const count = lines.length > 0 && <span className="count">{`${lines.length}${hasMore ? '+' : ''}`}</span>;
  return (
    <Card title={title} actions={count}>
      <Loaded query={query}>
        {() =>
          lines.length === 0 ? (
            <Empty>{empty}</Empty>
          ) : (
            <ul className="rows">
              {lines.slice(0, showsAll ? undefined : MOST_LINES).map((line, index) => (
                <li key={index}>
                  <Link to={line.to}>
                    <Stacked below={line.below}>{line.title}</Stacked>
                    {line.end}
                  </Link>
                </li>
              ))}
            </ul>
          )
        }
      </Loaded>
      {lines.length > MOST_LINES && !showsAll && (
        <button type="button" onClick={() => showAll(true)}>
          {t('さらに表示', 'Show more')}
        </button>
      )}
    </Card>
  );
}
