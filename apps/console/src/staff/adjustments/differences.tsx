import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { Decimal } from 'decimal.js';
import { call, type Item } from '../../api/client';
import { Action } from '../../ui/action';
import { Stacked } from '../../ui/figures';
import { Entries } from '../../ui/form/entries';
import { ReasonField } from '../../ui/form/fields';
import { useNewId } from '../../ui/new-id';
import { Card, Page } from '../../ui/page';
import { Paged } from '../../ui/paged';
import { path } from '../../ui/routing';
import { Table } from '../../ui/table';
import { money } from '../../words/figures';
import { t } from '../../words/language';
import { CORRECTION_CAUSES } from '../../words/shared-words';
import { period } from '../../words/times';
import { listOf, type Vocabulary } from '../../words/vocabulary';
import { useProgramChoice } from '../program-choice';
import { useSession } from '../session';
import { siteColumn } from '../sites/site-column';
import { useStatusChoice } from '../status-choice';

type Difference = Item<'listDifferences'>;

const STATUSES: Vocabulary<Difference['status']> = {
  open: ['未処理', 'Open'],
  'written-off': ['見送り', 'Left unposted'],
};

export function DifferencesPage(): ReactNode {
  const session = useSession();
  const [programId, programChoice] = useProgramChoice(session.eventPrograms);
  const [status, statusChoice] = useStatusChoice(STATUSES, 'open');
  const unit = session.unitOf(programId);
  return (
    <Page
      title={t('締め後の差額', 'Late differences')}
      lead={t(
        '期限の後に届いた訂正などで生じた差額です。自動では計上しません。',
        'What corrections after the cut-off would add or take away. They are not posted by themselves.',
      )}
    >
      <Card>
        <div className="filters">
          {programChoice}
          {statusChoice}
        </div>
        <Paged list="listDifferences" input={{ programId, status }}>
          {(rows) => (
            <Table
              rows={rows.map((row) => ({ ...row, id: `${row.contractId} ${row.period}` }))}
              empty={t('当てはまる差額はありません。', 'There is no such difference.')}
              columns={[
                siteColumn(),
                [
                  t('算定期間', 'Period'),
                  (each) => <Stacked below={listOf(CORRECTION_CAUSES, each.causes)}>{period(each.period)}</Stacked>,
                ],
                [t('差額', 'Difference'), ({ amount }) => money(amount, unit), 'figure'],
                [t('消費税', 'Tax'), ({ tax }) => money(tax, unit), 'figure'],
                status === 'open' &&
                  session.may('proposeAdjustment') && [
                    t('起案', 'Propose'),
                    (each) => (
                      <>
                        <Settling kind="pay-difference" label={t('計上を起案', 'Propose to post')} difference={each} />
                        <Settling
                          kind="write-off-difference"
                          label={t('見送りを起案', 'Propose to leave')}
                          difference={each}
                        />
                      </>
                    ),
                    'actions',
                  ],
              ]}
            />
          )}
        </Paged>
      </Card>
    </Page>
  );
}

interface SettlingProps {
  readonly kind: 'pay-difference' | 'write-off-difference';
  readonly label: string;
  readonly difference: Difference;
}

function Settling({
  kind,
  label,
  difference: { programId, contractId, period: name, amount, tax },
}: SettlingProps): ReactNode {
  const [id, renew] = useNewId();
  const navigate = useNavigate();
  const sum = money(Decimal.sum(amount, tax).toFixed(), useSession().unitOf(programId));
  async function propose(entries: Entries): Promise<void> {
    const body = { id, contractId, period: name, reason: entries.text('reason'), expected: { amount, tax } };
    await call('proposeAdjustment', { programId, body: { kind, ...body } });
    await navigate(path`/staff/adjustments?program=${programId}`);
  }
  return (
    <Action
      label={label}
      question={t(`${contractId} の差額 ${sum}の${label}しますか？`, `${label} ${sum} for ${contractId}?`)}
      run={propose}
      onToggle={renew}
    >
      <p>
        {t('別の人が承認するまで、元帳は変わりません。', 'The ledger stays as it is until another person approves.')}
      </p>
      <ReasonField />
    </Action>
  );
}
