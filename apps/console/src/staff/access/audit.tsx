import { type ReactNode, useState } from 'react';
import { useSearchParams } from 'react-router';
import { OPERATIONS, type ParametersOf } from '../../api/client';
import { Stacked } from '../../ui/figures';
import type { Entries } from '../../ui/form/entries';
import { TextField } from '../../ui/form/fields';
import { Form } from '../../ui/form/form';
import { Card, Page } from '../../ui/page';
import { PagedTable } from '../../ui/paged';
import { t } from '../../words/language';
import { addDays, moment } from '../../words/times';
import { actorNamed, idOfActor, nameOfActor, platformActors } from '../actors';
import { inJapanese, JAPANESE_OPERATIONS } from './operations';

export function AuditPage(): ReactNode {
  const text = useSearchParams()[0].get('text') ?? undefined;
  const [filters, setFilters] = useState<ParametersOf<'listAuditEntries'>>({ text });
  return (
    <Page
      title={t('監査ログ', 'Audit trail')}
      lead={t(
        '誰が何を変更・出力したか、何を拒否されたかの記録です。書き換えはできません。Kafka での受信は、操作か実行者を指定すると表示します。',
        'Who has changed, downloaded or been forbidden what. It cannot be altered. What came by Kafka shows when you ask for its operation or sender.',
      )}
    >
      <Card>
        <Form
          className="filters"
          onSubmit={(entries) => setFilters(filtersOf(entries))}
          result={<Trail filters={filters} />}
        >
          <TextField name="actor" label={t('実行者', 'Who')} list="actors" />
          <datalist id="actors">
            {platformActors().map((name) => (
              <option key={name} value={name} />
            ))}
          </datalist>
          <TextField
            name="operation"
            label={t('操作', 'Operation')}
            placeholder={t('名前の一部でも可', 'Or a part of its name')}
            list="operations"
          />
          <datalist id="operations">
            {Object.entries(JAPANESE_OPERATIONS).map(([id, name]) => (
              <option key={id} value={t(name, id)} />
            ))}
          </datalist>
          <TextField name="text" label={t('キー名・ID など', "A key's name, an id…")} defaultValue={text} />
          <TextField name="from" type="date" label={t('開始日', 'From')} max="2999-12-31" />
          <TextField name="until" type="date" label={t('終了日', 'Through')} max="2999-12-31" />
          <button>{t('絞り込む', 'Filter')}</button>
        </Form>
      </Card>
    </Page>
  );
}

function isDryRun(details: unknown): boolean {
  return (details as { query?: { dryRun?: string } }).query?.dryRun === 'true';
}

function Trail({ filters }: { filters: ParametersOf<'listAuditEntries'> }): ReactNode {
  return (
    <PagedTable
      list="listAuditEntries"
      input={{ ...filters, skipsKafka: filters.operations === undefined && filters.actor === undefined }}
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
          ({ id, operation, path, details, bodyPhrase, key }) => (
            <details key={id} className="prose">
              <summary>
                {t(inJapanese(operation), operation)}
                {isDryRun(details) && t('（確認のみ）', ' (check only)')}
                {key && t(`「${key.name}」`, ` “${key.name}”`)}
              </summary>
              <pre>{`${operation} ${path}\n${JSON.stringify({ ...(details as object), keyId: key?.id }, null, 2)}`}</pre>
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
    operations: operationsNamed(entries.optional('operation')),
    text: entries.optional('text'),
    from: from && midnight(from),
    until: through && midnight(addDays(through, 1)),
  };
}

/** Those that have the text in their id or their Japanese name. */
function operationsNamed(text: string | undefined): string | undefined {
  if (text === undefined) return undefined;
  const plain = (name: string): string => name.normalize('NFKC').toLowerCase().replaceAll(' ', '');
  return [...new Set([...OPERATIONS, ...Object.keys(JAPANESE_OPERATIONS)])]
    .filter((id) => [id, inJapanese(id)].some((name) => plain(name).includes(plain(text))))
    .join();
}
