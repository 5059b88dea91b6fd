import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useApi } from '../../api/queries';
import { Badge, Stacked } from '../../ui/figures';
import { Card, Page } from '../../ui/page';
import { Loaded } from '../../ui/states';
import { Table } from '../../ui/table';
import { t } from '../../words/language';
import { type Vocabulary, wordFor } from '../../words/vocabulary';
import { linkTo } from '../links';
import { inOrderOfUse, type Phase } from '../program-phases';
import { useSession } from '../session';

const PHASES: Vocabulary<Phase> = {
  running: ['実施中', 'Running', 'good'],
  coming: ['開始前', 'Not started', 'busy'],
  ended: ['終了', 'Ended'],
};

export const METHODS: Vocabulary<string> = {
  discount: ['電気料金から割引', 'Discount'],
  transfer: ['銀行振込', 'Bank transfer'],
  points: ['ポイント', 'Points'],
  'free-bill': ['1か月分を無料', 'A free bill'],
};

export function ProgramsPage(): ReactNode {
  const session = useSession();
  return (
    <Page title={t('プログラム', 'Programs')}>
      <Loaded query={useApi('listPrograms', {})}>
        {({ items, endsOn, untouched }) => {
          const rows = inOrderOfUse(session.programs, endsOn, session.today).flatMap(({ id, phase }) =>
            items.filter(({ document }) => document.id === id).map((item) => ({ id, phase, ...item })),
          );
          const table = (isShipped: boolean): ReactNode => (
            <Table
              rows={rows.filter(({ id }) => untouched.includes(id) === isShipped)}
              empty={t('まだありません。下のひな形から作成してください。', 'There is none yet. Start from one below.')}
              columns={[
                [
                  t('名称', 'Name'),
                  ({ id }) => (
                    <Stacked below={id}>
                      <Link to={linkTo.program(id)}>{session.nameOf(id)}</Link>
                    </Stacked>
                  ),
                ],
                [t('お支払い', 'Paid by'), ({ document }) => wordFor(METHODS, document.payment.method)],
                !isShipped && [t('版', 'Version'), ({ version }) => version, 'figure'],
                !isShipped && [t('状態', 'State'), ({ phase }) => <Badge words={PHASES} value={phase} />],
                session.may('previewProgram') && [
                  t('作成', 'Start'),
                  ({ id }) => (
                    <Link className="button" to={`${linkTo.program(id)}/copy`}>
                      {t('これをもとに作成', 'Start from this')}
                    </Link>
                  ),
                  'actions',
                ],
              ]}
            />
          );
          return (
            <>
              <Card title={t('自社のプログラム', 'Your programs')}>{table(false)}</Card>
              {untouched.length > 0 && (
                <Card
                  title={t('ひな形', 'Shipped programs')}
                  note={t(
                    '公表されている規約などをもとにした設定です。そのまま使うこともできます。',
                    'Most follow published terms. They can also be run as they are.',
                  )}
                >
                  {table(true)}
                </Card>
              )}
            </>
          );
        }}
      </Loaded>
    </Page>
  );
}
