import type { ReactNode } from 'react';
import { type Answer, download, type ParametersOf } from '../../api/client';
import { useApi } from '../../api/queries';
import { isMonth } from '../../ui/address';
import { Download } from '../../ui/download';
import { Callout } from '../../ui/figures';
import { TextField } from '../../ui/form/fields';
import { Card, Page } from '../../ui/page';
import { useChoice } from '../../ui/routing';
import { Loaded } from '../../ui/states';
import { Table } from '../../ui/table';
import { money } from '../../words/figures';
import { chosenLanguage, t } from '../../words/language';
import { period } from '../../words/times';
import { optionsOf, type Vocabulary, wordFor } from '../../words/vocabulary';
import { useProgramChoice } from '../program-choice';
import { useSession } from '../session';

type Reconciliation = Answer<'getReconciliation'>;
type Export = ParametersOf<'exportMonth'>['name'];

const TOTALS: Vocabulary<keyof Reconciliation['closing']> = {
  earned: ['発生した特典', 'Earned'],
  discounted: ['割引済み', 'Discounted'],
  paidOut: ['振込済み', 'Paid out'],
  granted: ['ポイント付与済み', 'Granted as points'],
  lapsed: ['失効', 'Lapsed'],
  outstanding: ['未払い', 'Outstanding'],
  receivable: ['未収（お客さまへの債権）', 'Receivable'],
};

const CHECKS: Vocabulary<Reconciliation['checks'][number]['name']> = {
  equation: ['発生額と内訳の合計', 'Earned, against its parts'],
  balances: ['契約ごとの残高', 'Balances'],
  statements: ['明細', 'Statements'],
  bills: ['請求の割引', 'Bills'],
  transfers: ['振込', 'Transfers'],
};

const EXPORTS: Vocabulary<Export> = {
  reconciliation: ['照合表', 'Reconciliation'],
  credits: ['発生した特典', 'Credits'],
  entries: ['支払いと失効', 'Entries'],
  balances: ['月末の残高', 'Balances'],
  statements: ['明細', 'Statements'],
};

export function ReconciliationPage(): ReactNode {
  const session = useSession();
  const [programId, programChoice] = useProgramChoice(session.programs);
  const [month, setMonth] = useChoice('month', session.today.slice(0, 7));
  return (
    <Page
      title={t('月次照合', 'Reconciliation')}
      lead={t(
        '計上した日の月で集計するので、過去の月の数字は変わりません。',
        "By the time of posting, so a past month's figures never change.",
      )}
    >
      <Card>
        <div className="filters">
          {programChoice}
          <TextField
            type="month"
            label={t('月', 'Month')}
            defaultValue={month}
            onChange={({ target }) => isMonth(target.value) && setMonth(target.value)}
          />
        </div>
        <Loaded query={useApi('getReconciliation', { programId, month }, { isCostly: true })}>
          {(data) => <Figures {...data} />}
        </Loaded>
      </Card>
      <Card title={t(`${period(month)}の CSV`, `${period(month)} as CSV`)}>
        <div className="actions">
          {optionsOf(EXPORTS).map(([name, label]) => (
            <Download
              key={name}
              label={label}
              name={`${programId}-${month}-${name}.csv`}
              get={() =>
                download('exportMonth', { programId, month, name: name as Export, language: chosenLanguage() })
              }
            />
          ))}
        </div>
      </Card>
    </Page>
  );
}

function Figures({ unit, opening, change, closing, checks, isBalanced }: Reconciliation): ReactNode {
  return (
    <>
      <Callout tone={isBalanced ? 'good' : 'bad'}>
        {isBalanced
          ? t('すべての照合が一致しています。', 'Every check agrees.')
          : t(
              '一致しない照合があります。支払いを止めて、原因を調べてください。',
              'A check does not agree. Hold the payments, and find the cause.',
            )}
      </Callout>
      <Table
        rows={(Object.keys(TOTALS) as (keyof typeof TOTALS)[]).map((id) => ({ id }))}
        columns={[
          [t('累計', 'In all'), ({ id }) => wordFor(TOTALS, id)],
          [t('月初', 'Opening'), ({ id }) => money(opening[id], unit), 'figure'],
          [t('増減', 'Change'), ({ id }) => money(change[id], unit), 'figure'],
          [t('月末', 'Closing'), ({ id }) => money(closing[id], unit), 'figure'],
        ]}
      />
      <details open={!isBalanced}>
        <summary>{t('照合の内訳', 'The checks')}</summary>
        <Table
          rows={checks}
          columns={[
            [t('照合', 'Check'), ({ name }) => wordFor(CHECKS, name)],
            [t('元帳', 'Ledger'), ({ ledger }) => money(ledger, unit), 'figure'],
            [t('照合先', 'Other record'), ({ other }) => money(other, unit), 'figure'],
          ]}
        />
      </details>
    </>
  );
}
