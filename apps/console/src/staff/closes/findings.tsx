import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { Card } from '../../ui/page';
import { type Column, Table } from '../../ui/table';
import { figure, kwh, money } from '../../words/figures';
import { t } from '../../words/language';
import { day, shortDay } from '../../words/times';
import { type Vocabulary, withCommas, wordFor } from '../../words/vocabulary';
import { AREAS } from '../events/words';
import { linkTo } from '../links';
import { useSession } from '../session';
import { siteColumn } from '../sites/site-column';
import type { Preview } from './period-status';

export const LISTED = 20;

const ODDITIES: Vocabulary<Preview['outliers']['items'][number]['oddity']> = {
  'no-use': ['使用量がずっと 0', 'The meter read zero throughout'],
  'more-than-usual-use': ['ふだんの使用量を超える量', 'More than its whole usual use'],
};

/** What deserves a look before a period is paid. */
export function Findings({ programId, preview }: { programId: string; preview: Preview }): ReactNode {
  const { gaps, lacking, outliers, largest, totals } = preview;
  const eventColumn: Column<{ eventId: string; supplyPoint: string }> = [
    t('算定の根拠', 'Explanation'),
    ({ eventId, supplyPoint }) => <Link to={linkTo.result(programId, eventId, supplyPoint)}>{eventId}</Link>,
  ];
  const monthlyRewards = useSession().eventProgram(programId)?.monthlyRewards ?? [];
  const isMonthly = (eventId: string): boolean => monthlyRewards.some(({ id }) => eventId.startsWith(`${id}@`));
  const noteOn = ({ count }: { count: number }): string | false =>
    count > LISTED &&
    t(`${figure(count)} 件のうち最初の ${LISTED} 件です。`, `The first ${LISTED} of ${figure(count)}.`);

  return (
    <>
      {gaps.length > 0 && (
        <Card
          title={t('欠測の多い日', 'Days with many readings missing')}
          note={t(
            '30分値が届くか、欠測を承認するまで、締めは保留されます。',
            'They hold the close until the readings come or the gaps are accepted.',
          )}
        >
          <Table
            rows={gaps}
            columns={[
              [t('日付', 'Day'), ({ date }) => day(date)],
              [t('エリア', 'Area'), ({ area }) => wordFor(AREAS, area)],
              [
                t('節電要請', 'Event'),
                ({ eventId }) =>
                  isMonthly(eventId) ? eventId : <Link to={linkTo.event(programId, eventId)}>{eventId}</Link>,
              ],
              [
                t('状態', 'State'),
                ({ isAccepted }) => (isAccepted ? t('承認済み', 'Accepted') : t('保留の原因', 'Holds the close')),
              ],
              [
                t('欠測の地点', 'Sites lacking'),
                (gap) => `${figure(gap.lackingSites)} / ${figure(gap.sites)}`,
                'figure',
              ],
            ]}
          />
        </Card>
      )}
      <Card title={t('30分値が欠けている結果', 'Results that lack readings')} note={noteOn(lacking)}>
        <Table
          rows={lacking.items}
          empty={t('ありません。', 'There are none.')}
          columns={[
            siteColumn(),
            eventColumn,
            [t('欠けている日', 'Days'), ({ days }) => withCommas(days.map(shortDay))],
          ]}
        />
      </Card>
      <Card title={t('要確認の結果', 'Results that look odd')} note={noteOn(outliers)}>
        <Table
          rows={outliers.items}
          empty={t('ありません。', 'There are none.')}
          columns={[
            siteColumn(),
            eventColumn,
            [t('理由', 'Why'), ({ oddity }) => wordFor(ODDITIES, oddity)],
            [t('電力量', 'Counted'), (result) => kwh(result.kwh), 'figure'],
          ]}
        />
      </Card>
      <Card title={t('特典の大きい契約', 'The largest rewards')}>
        <Table
          rows={largest}
          empty={t('特典のある契約はありません。', 'No contract has earned anything.')}
          columns={[
            siteColumn(),
            [t('電力量', 'Rewarded'), (reward) => kwh(reward.kwh), 'figure'],
            [t('特典', 'Reward'), ({ amount }) => money(amount, totals.unit), 'figure'],
          ]}
        />
      </Card>
    </>
  );
}
