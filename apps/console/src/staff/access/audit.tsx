import { type ReactNode, useState } from 'react';
import type { ParametersOf } from '../../api/client';
import { Stacked } from '../../ui/figures';
import type { Entries } from '../../ui/form/entries';
import { TextField } from '../../ui/form/fields';
import { Form } from '../../ui/form/form';
import { Card, Page } from '../../ui/page';
import { PagedTable } from '../../ui/paged';
import { t } from '../../words/language';
import { addDays, moment } from '../../words/times';
import { actorNamed, idOfActor, nameOfActor } from '../actors';
import { inJapanese, JAPANESE_OPERATIONS } from './operations';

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
        <Form
          className="filters"
          onSubmit={(entries) => setFilters(filtersOf(entries))}
          result={<Trail filters={filters} />}
        >
          <TextField name="actor" label={t('実行者', 'Who')} />
          <TextField
            name="operation"
            label={t('操作', 'Operation')}
            placeholder={t('一覧から選択', 'callEvent')}
            list="operations"
          />
          <datalist id="operations">
            {Object.entries(JAPANESE_OPERATIONS).map(([id, name]) => (
              <option key={id} value={id} label={t(name, id)} />
            ))}
          </datalist>
          <TextField name="from" type="date" label={t('開始日', 'From')} max="2999-12-31" />
          <TextField name="until" type="date" label={t('終了日', 'Through')} max="2999-12-31" />
          <button>{t('絞り込む', 'Filter')}</button>
        </Form>
      </Card>
    </Page>
  );
}

function Trail({ filters }: { filters: ParametersOf<'listAuditEntries'> }): ReactNode {
  return (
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
              <span title={idOfActor(actor)}>{nameOfActor(actor)}</span>
            </Stacked>
          ),
        ],
        [
          t('操作', 'Operation'),
          ({ id, operation, path, details, bodyPhrase }) => (
            <details key={id} className="prose">
              <summary>{t(inJapanese(operation), operation)}</summary>
              <pre>{`${operation} ${path}\n${JSON.stringify(details, null, 2)}`}</pre>
              {bodyPhrase && <small>{t(bodyPhrase.ja, bodyPhrase.en)}</small>}
            </details>
          ),
        ],
        [t('結果', 'Outcome'), ({ status }) => <Outcome status={status} />],
      ]}
    />
  );
}

function Outcome({ status }: { status: number | null }): ReactNode {
  if (status === null) return <span className="badge warning">{t('不明', 'Unknown')}</span>;
  if (status < 400) return <span className="badge good">{t('成功', 'Done')}</span>;
  return <span className="badge bad">{`${status < 500 ? t('拒否', 'Refused') : t('失敗', 'Failed')} ${status}`}</span>;
}

function filtersOf(entries: Entries): ParametersOf<'listAuditEntries'> {
  const [actor, from, through] = [entries.optional('actor'), entries.optional('from'), entries.optional('until')];
  const midnight = (date: string): string => `${date}T00:00:00+09:00`;
  return {
    actor: actor && actorNamed(actor),
    operation: entries.optional('operation'),
    from: from && midnight(from),
    until: through && midnight(addDays(through, 1)),
  };
}
