import { type ReactNode, useState } from 'react';
import type { ParametersOf } from '../../api/client';
import { Entries, TextField } from '../../ui/fields';
import { Stacked } from '../../ui/figures';
import { Card, Page } from '../../ui/page';
import { PagedTable } from '../../ui/paged';
import { t } from '../../words/language';
import { addDays, moment } from '../../words/times';
import { nameOfActor } from '../history';

export function AuditPage(): ReactNode {
  const [filters, setFilters] = useState<ParametersOf<'listAuditEntries'>>({});
  return (
    <Page
      title={t('監査ログ', 'Audit trail')}
      lead={t(
        '誰が何を変更・出力したか、何を拒否されたかの記録です。書き換えはできません。',
        'Who has changed, downloaded or been forbidden what. It cannot be altered.',
      )}
    >
      <Card>
        <form className="filters" onSubmit={(event) => setFilters(filtersOf(new Entries(event)))}>
          <TextField name="actor" label={t('実行者', 'Who')} />
          <TextField name="operation" label={t('操作', 'Operation')} placeholder="callEvent" />
          <TextField name="from" type="date" label={t('開始日', 'From')} max="2999-12-31" />
          <TextField name="through" type="date" label={t('終了日', 'Through')} max="2999-12-31" />
          <button>{t('絞り込む', 'Filter')}</button>
        </form>
        <PagedTable
          list="listAuditEntries"
          input={filters}
          empty={t('当てはまる記録はありません。', 'There is no such entry.')}
          columns={[
            [t('日時', 'When'), ({ at }) => moment(at)],
            [
              t('実行者', 'Who'),
              ({ actor, ipAddress }) => (
                <Stacked below={ipAddress}>
                  <span title={actor}>{nameOfActor(actor)}</span>
                </Stacked>
              ),
            ],
            [
              t('操作', 'Operation'),
              ({ id, operation, path, details }) => (
                <details key={id} className="prose">
                  <summary>{operation}</summary>
                  <pre>{`${path}\n${JSON.stringify(details, null, 2)}`}</pre>
                </details>
              ),
            ],
            [t('結果', 'Outcome'), ({ status }) => <Outcome status={status} />],
          ]}
        />
      </Card>
    </Page>
  );
}

function Outcome({ status }: { status: number | null }): ReactNode {
  if (status === null) return <span className="badge warning">{t('不明', 'Unknown')}</span>;
  if (status < 400) return <span className="badge good">{t('成功', 'Done')}</span>;
  return <span className="badge bad">{`${status < 500 ? t('拒否', 'Refused') : t('失敗', 'Failed')} ${status}`}</span>;
}

function filtersOf(entries: Entries): ParametersOf<'listAuditEntries'> {
  const [from, through] = [entries.optional('from'), entries.optional('through')];
  const midnight = (date: string): string => `${date}T00:00:00+09:00`;
  return {
    actor: entries.optional('actor'),
    operation: entries.optional('operation'),
    from: from && midnight(from),
    until: through && midnight(addDays(through, 1)),
  };
}
