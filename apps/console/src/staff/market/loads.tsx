import type { ReactNode } from 'react';
import { type Answer, call, type ParametersOf, sendFile } from '../../api/client';
import { Action } from '../../ui/action';
import { Callout, Facts, Stacked } from '../../ui/figures';
import { FileTrial } from '../../ui/file-trial';
import type { Entries } from '../../ui/form/entries';
import { ReasonField, SelectField } from '../../ui/form/fields';
import { Card } from '../../ui/page';
import { PagedTable } from '../../ui/paged';
import { Table } from '../../ui/table';
import { figure } from '../../words/figures';
import { t } from '../../words/language';
import { sentence } from '../../words/said';
import { day, moment } from '../../words/times';
import { listOf, type Vocabulary, wordFor } from '../../words/vocabulary';
import { nameOfActor } from '../actors';
import { AREAS, areaOptions } from '../events/words';
import { useSession } from '../session';

type Contents = Answer<'tryMarketFile'>;

const SERIES: Vocabulary<Contents['series'][number]['series']> = {
  'spot-price': ['スポット価格（円/kWh）', 'Spot price (yen per kWh)'],
  'own-price': ['自社の価格（円/kWh）', 'Own price (yen per kWh)'],
  reserve: ['広域予備率（%）', 'Reserve (%)'],
  demand: ['エリア需要（MW）', 'Area demand (MW)'],
};

export function MarketUpload(): ReactNode {
  const parametersOf = (file: File, entries: Entries): ParametersOf<'loadMarketFile'> => ({
    fileName: file.name,
    area: entries.optional('area'),
  });
  return (
    <Card
      title={t('ファイルの取込み', 'Upload a file')}
      note={t(
        'JEPX のスポット市場取引結果、広域機関の広域予備率、でんき予報の需要実績を、ダウンロードしたまま取り込めます。自社の価格は「エリア,日付,開始,価格」の4列で、そのコマのスポット価格より優先します。',
        "JEPX's spot results, OCCTO's reserves and an area's demand, as they were downloaded. Prices of your own have the columns area, date, start and price, and take the place of the spot price.",
      )}
    >
      <FileTrial
        tryOut={(file, entries) => sendFile('tryMarketFile', parametersOf(file, entries), file)}
        take={(file, entries) => sendFile('loadMarketFile', parametersOf(file, entries), file)}
        showTried={(contents) => <FileContents {...contents} />}
        showTaken={({ id }) => (
          <Callout tone="good">{t(`取り込みました（受付番号 ${id}）。`, `It is loaded, as receipt ${id}.`)}</Callout>
        )}
      >
        <SelectField
          name="area"
          label={t('エリア', 'Area')}
          options={[['', t('ファイルから判断', 'As the file shows')], ...areaOptions(useSession())]}
        />
      </FileTrial>
    </Card>
  );
}

function FileContents({ series, addedValues, replacedValues, outrankedValues, warnings }: Contents): ReactNode {
  return (
    <>
      <Facts
        as="stats"
        of={[
          [t('新しい値', 'New values'), figure(addedValues)],
          [t('置き換える値', 'Replaced'), figure(replacedValues)],
          [t('より新しい値があり使わない値', 'Older than what is held'), figure(outrankedValues)],
        ]}
      />
      <Table
        rows={series}
        columns={[
          [
            t('エリア', 'Area'),
            ({ area, series: kind }) => <Stacked below={wordFor(SERIES, kind)}>{wordFor(AREAS, area)}</Stacked>,
          ],
          [t('期間', 'Days'), daysOf],
          [t('コマ数', 'Half hours'), ({ values }) => figure(values), 'figure'],
          [t('欠落', 'Gaps'), ({ gaps }) => figure(gaps), 'figure'],
          [t('最低', 'Lowest'), ({ lowest }) => figure(lowest), 'figure'],
          [t('最高', 'Highest'), ({ highest }) => figure(highest), 'figure'],
        ]}
      />
      {warnings.map((warning) => (
        <Callout key={warning.en} tone="warning">
          {sentence(warning)}
        </Callout>
      ))}
    </>
  );
}

function daysOf({ firstDate, lastDate }: Contents['series'][number]): string {
  return firstDate === lastDate ? day(firstDate) : `${day(firstDate)}${t('〜', ' – ')}${day(lastDate)}`;
}

export function MarketLoads(): ReactNode {
  const session = useSession();
  return (
    <Card title={t('取込みの履歴', 'Receipts')}>
      <PagedTable
        list="listMarketLoads"
        input={{}}
        empty={t('まだ取り込んでいません。', 'Nothing has been loaded.')}
        columns={[
          [
            t('受付', 'Received'),
            ({ id, receivedAt, by }) => (
              <Stacked below={`${t('受付番号', 'Receipt')} ${id} · ${nameOfActor(by)}`}>{moment(receivedAt)}</Stacked>
            ),
          ],
          [
            t('内容', 'Holds'),
            ({ series, fileName, feedId }) => (
              <Stacked below={[series[0] && daysOf(series[0]), fileName ?? feedId].filter(Boolean).join(' · ')}>
                {`${listOf(SERIES, [...new Set(series.map((each) => each.series))])} ${
                  series.length > 3
                    ? t(`${series.length} エリア`, `${series.length} areas`)
                    : listOf(
                        AREAS,
                        series.map(({ area }) => area),
                      )
                }`}
              </Stacked>
            ),
          ],
          [t('新しい値', 'New'), ({ addedValues }) => figure(addedValues), 'figure'],
          [t('置き換え', 'Replaced'), ({ replacedValues }) => figure(replacedValues), 'figure'],
          [
            t('操作', 'Actions'),
            ({ id, withdrawal }) =>
              withdrawal ? (
                <span className="badge plain" title={`${nameOfActor(withdrawal.by)}: ${withdrawal.reason ?? ''}`}>
                  {t('取消済み', 'Taken back')}
                </span>
              ) : (
                session.may('withdrawMarketLoad') && (
                  <Action
                    label={t('取り消す', 'Take back')}
                    question={t(`受付番号 ${id} の値を取り消しますか？`, `Take back the values of receipt ${id}?`)}
                    run={(entries) =>
                      call('withdrawMarketLoad', { loadId: id, body: { reason: entries.text('reason') } })
                    }
                  >
                    <p>
                      {t(
                        'このファイルで置き換えた値は元に戻り、追加した値はなくなります。すでに出した要請は変わりません。',
                        'What it replaced counts again, and what it added is gone. Events that were called stay as they are.',
                      )}
                    </p>
                    <ReasonField />
                  </Action>
                )
              ),
            'actions',
          ],
        ]}
      />
    </Card>
  );
}
