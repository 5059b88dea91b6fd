import type { ReactNode } from 'react';
import { call, type Item } from '../../api/client';
import { useApi } from '../../api/queries';
import { Action } from '../../ui/action';
import { Stacked } from '../../ui/figures';
import type { Entries } from '../../ui/form/entries';
import { Checkbox, SelectField, TextField } from '../../ui/form/fields';
import { Card } from '../../ui/page';
import { Loaded } from '../../ui/states';
import { Table } from '../../ui/table';
import { t } from '../../words/language';
import { sentence } from '../../words/said';
import { moment } from '../../words/times';
import { areaOptions } from '../events/words';
import { useSession } from '../session';

type Feed = Item<'listMarketFeeds'>;

export function Feeds(): ReactNode {
  const query = useApi(
    'listMarketFeeds',
    {},
    { follows: ({ items }) => items.some(({ isAllowed, lastPoll }) => isAllowed && !lastPoll) },
  );
  return (
    <Card title={t('自動取得', 'Feeds')} actions={<Setting />}>
      <Loaded query={query}>
        {({ items }) => (
          <Table
            rows={items}
            empty={t('登録はありません。外部には接続していません。', 'None is set, and nothing is fetched.')}
            columns={[
              [
                t('名前', 'Name'),
                ({ id, url }) => <Stacked below={<span className="prose">{url}</span>}>{id}</Stacked>,
              ],
              [t('状態', 'State'), (feed) => <State {...feed} />],
              [
                t('操作', 'Actions'),
                (feed) => (
                  <>
                    <Setting feed={feed} />
                    <Action
                      look="danger"
                      label={t('削除', 'Remove')}
                      question={t(`「${feed.id}」を削除しますか？`, `Remove ${feed.id}?`)}
                      run={() => call('removeMarketFeed', { feedId: feed.id })}
                    >
                      <p>{t('取得済みのデータは残ります。', 'What it has fetched stays.')}</p>
                    </Action>
                  </>
                ),
                'actions',
              ],
            ]}
          />
        )}
      </Loaded>
    </Card>
  );
}

function State({ isAllowed, lastPoll }: Feed): ReactNode {
  if (!isAllowed) return <span className="badge plain">{t('停止中', 'Off')}</span>;
  if (lastPoll === null) return <span className="badge busy">{t('取得待ち', 'Not fetched yet')}</span>;
  const { at, failure } = lastPoll;
  return (
    <Stacked below={[moment(at), failure && sentence(failure)].filter(Boolean).join(' · ')}>
      <span className={`badge ${failure ? 'warning' : 'good'}`}>
        {failure ? t('取得できず', 'Failed') : t('取得済み', 'Fetched')}
      </span>
    </Stacked>
  );
}

function Setting({ feed }: { feed?: Feed }): ReactNode {
  const areas = areaOptions(useSession());
  function save(entries: Entries): Promise<unknown> {
    const body = {
      url: entries.text('url'),
      referer: entries.optional('referer') ?? null,
      area: entries.optional('area') ?? null,
      everyMinutes: entries.count('everyMinutes') ?? undefined,
      isAllowed: entries.has('isAllowed'),
      expected: { revision: feed?.revision ?? 0 },
    };
    return call('setMarketFeed', { feedId: feed?.id ?? entries.text('feedId'), body });
  }
  return (
    <Action
      label={feed ? t('変更', 'Change') : t('追加', 'Add')}
      question={t('市場データの自動取得', 'A feed of market data')}
      run={save}
    >
      {feed === undefined && <TextField name="feedId" label={t('名前', 'Name')} required maxLength={100} />}
      <TextField
        name="url"
        label="URL"
        hint={t(
          '{yyyy}、{mm}、{dd}、{fiscalYear} は、翌日の年、月、日、年度に置き換えます。',
          "{yyyy}, {mm}, {dd} and {fiscalYear} stand for tomorrow's.",
        )}
        required
        maxLength={2000}
        defaultValue={feed?.url}
      />
      <TextField
        name="referer"
        label={t('参照元の URL（取得先が求める場合）', 'Referer, if the publisher asks for one')}
        maxLength={2000}
        defaultValue={feed?.referer ?? ''}
      />
      <div className="fields">
        <SelectField
          name="area"
          label={t('エリア', 'Area')}
          options={[['', t('ファイルから判断', 'As the file shows')], ...areas]}
          defaultValue={feed?.area ?? ''}
        />
        <TextField
          name="everyMinutes"
          type="number"
          min={10}
          max={1440}
          label={t('間隔（分）', 'Every (minutes)')}
          required
          defaultValue={feed?.everyMinutes ?? 30}
        />
      </div>
      <Checkbox
        name="isAllowed"
        label={t('この URL への接続を許可する', 'Allow it to be fetched')}
        hint={t('取得先の利用条件をご確認ください。', "Check the publisher's terms of use first.")}
        defaultChecked={feed?.isAllowed}
      />
    </Action>
  );
}
