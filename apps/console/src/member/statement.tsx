import { Decimal } from 'decimal.js';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useApi } from '../api/queries';
import { adjustmentOf, type Earning, earningFor, sumIn } from '../earnings/earning';
import { Fates } from '../earnings/fates';
import { PURPOSES } from '../earnings/words';
import { Counted } from '../explanation/counted';
import { type Reward, rewardedKwh, titleOfResult } from '../explanation/result';
import { Callout, Facts } from '../ui/figures';
import { Card, Page } from '../ui/page';
import { path, usePath } from '../ui/routing';
import { Empty, Loaded } from '../ui/states';
import { Table } from '../ui/table';
import { money, price, supplyPoint } from '../words/figures';
import { t } from '../words/language';
import { CORRECTION_CAUSES } from '../words/shared-words';
import { dateOf, day, hours, period, shortDay } from '../words/times';
import { listOf, wordFor } from '../words/vocabulary';
import { useHolding } from './holding';
import { Objections } from './statement-objections';
import { StatementState } from './statement-state';
import { bonusOf, outcomeOf, rewardsOf, type Statement, totalOf } from './statement-total';

interface Stated {
  readonly statement: Statement;
  readonly earning: Earning | undefined;
  readonly rewards: readonly Reward[];
}

export function StatementPage(): ReactNode {
  const { contractId, programOf, nameOf } = useHolding();
  const { programId, period: name } = usePath<'programId' | 'period'>();
  const statements = useApi('listOwnStatements', { contractId, programId, period: name, newestFirst: true });
  return (
    <Page
      title={t(`特典明細 ${period(name)}`, `Statement: ${period(name)}`)}
      lead={programOf(programId) && nameOf(programId)}
      back={[path`/me/${contractId}/statements`, t('特典の明細', 'Your statements')]}
      actions={
        <button type="button" onClick={() => print()}>
          {t('印刷', 'Print')}
        </button>
      }
    >
      <Loaded query={statements}>
        {({ items: [newest, ...earlier] }) =>
          newest === undefined ? (
            <Empty>{t('この期間の明細はありません。', 'There is no statement for this period.')}</Empty>
          ) : (
            <Sheet statement={newest} earlier={earlier} />
          )
        }
      </Loaded>
    </Page>
  );
}

/** No figure is shown, or printed, without what has become of it. */
function Sheet({ statement, earlier }: { statement: Statement; earlier: Statement[] }): ReactNode {
  const { contractId, programId } = statement;
  const ledger = useApi('getOwnLedger', { contractId });
  const report = useApi('getOwnReport', { contractId, programId });
  return (
    <Loaded query={ledger}>
      {({ earnings }) => (
        <Loaded query={report}>
          {({ rewards }) => {
            // What is posted for an open period is an adjustment, and no part of its preliminary statement.
            const earning =
              statement.kind === 'preliminary' ? undefined : earningFor(earnings, programId, statement.period);
            return (
              <div className="sheet">
                <Figures statement={statement} earning={earning} rewards={rewards} />
                {earning !== undefined && earning.fates.length > 0 && (
                  <Card title={t('お受取り', 'Payment')}>
                    <Fates fates={earning.fates} unit={statement.unit} />
                  </Card>
                )}
                <Breakdown statement={statement} rewards={rewards} />
                {earlier.length > 0 && <Earlier statements={earlier} />}
                <Objections statement={statement} earning={earning} />
              </div>
            );
          }}
        </Loaded>
      )}
    </Loaded>
  );
}

function Figures({ statement, earning, rewards }: Stated): ReactNode {
  const { amount, tax, unit, takenOver = '0', kind } = statement;
  const { payable, setback } = outcomeOf(statement, earning, rewards);
  const ifAny = (sum: string): string | false => sum !== '0' && money(sum, unit);
  const less = (sum: string): string | false => ifAny(new Decimal(0).minus(sum).toFixed());
  const fates = earning?.fates ?? [];
  const isToLapse = kind === 'preliminary' && setback !== undefined;
  return (
    <Card>
      <Facts
        as="stats"
        of={[
          [t('対象の電力量', 'Rewarded'), rewardedKwh(statement.kwh)],
          [t('特典', 'Reward'), money(amount, unit)],
          [t('消費税', 'Consumption tax'), ifAny(tax)],
          [t('追加特典', 'Bonuses'), ifAny(bonusOf(statement))],
          [wordFor(PURPOSES, 'taken-over'), ifAny(takenOver)],
          [wordFor(PURPOSES, 'adjustment'), earning && ifAny(adjustmentOf(earning))],
          [
            setback === 'will-lapse' ? t('失効予定', 'To lapse') : t('失効', 'Lapsed'),
            less(isToLapse ? totalOf(statement) : sumIn('lost', fates)),
          ],
          [t('相殺', 'Offset'), less(sumIn('offset', fates))],
          [t('別のご契約者分', "Another holder's"), less(sumIn('elsewhere', fates))],
          [setback ? t('お受取り額', 'Payable') : t('合計', 'Total'), payable !== amount && money(payable, unit)],
        ]}
      />
      {statement.isForfeited && (
        <Callout tone="warning">
          {t(
            '付与の時点で参加が終了していたため、特典はありません。',
            'There is no reward, as your membership had ended by the time it was to be granted.',
          )}
        </Callout>
      )}
      {isToLapse && (
        <Callout tone="warning">
          {t(
            'ご契約またはご参加が終了しているため、この特典はお受け取りになれません。',
            'This reward will not be paid, as your contract or membership has ended.',
          )}
        </Callout>
      )}
      <Facts
        of={[
          [t('状態', 'State'), <StatementState key="state" status={statement.status} setback={setback} />],
          [t('発行日', 'Issued'), day(dateOf(statement.issuedAt))],
          [t('契約番号', 'Contract'), statement.contractId],
          [t('供給地点特定番号', 'Supply point'), supplyPoint(statement.supplyPoint)],
          [t('再発行の理由', 'Restated for'), listOf(CORRECTION_CAUSES, statement.causes)],
          [t('異議申立の期限', 'Last day to object'), statement.objectionsThrough && day(statement.objectionsThrough)],
        ]}
      />
    </Card>
  );
}

function Breakdown({ statement, rewards }: Omit<Stated, 'earning'>): ReactNode {
  const { contractId, programId, unit, kind, isShared } = statement;
  const notes = [
    isShared &&
      t(
        '電力量と内訳は、ご契約を引き継がれた日以降の分です。',
        'The kWh and the events are those since you took the contract over.',
      ),
    kind === 'preliminary' &&
      t(
        '内訳は最新の30分値によるもので、速報と異なることがあります。',
        'These go by the newest readings, and may differ from the preliminary figures.',
      ),
  ];
  return (
    <Card title={t('内訳', 'The events')} note={notes.filter(Boolean).join(t('', ' '))} className="breakdown">
      <Table
        isNarrow
        rows={rewardsOf(statement, rewards).flatMap(({ events = [] }) => events)}
        empty={t('対象の実施はありません。', 'No event counts toward it.')}
        columns={[
          [
            t('実施日時', 'Event'),
            (event) => {
              const label = titleOfResult(event, () => `${shortDay(event.date)} ${hours(event)}`);
              if (event.status === null) return label;
              return <Link to={path`/me/${contractId}/results/${programId}/${event.eventId}`}>{label}</Link>;
            },
          ],
          [t('電力量', 'Counted'), (event) => <Counted event={event} />, 'figure'],
          [
            t('単価', 'Price'),
            ({ unitPrice, monthlyReward }) => (monthlyReward && unitPrice === '0' ? '—' : price(unitPrice, unit)),
            'figure',
          ],
        ]}
      />
    </Card>
  );
}

function Earlier({ statements }: { statements: Statement[] }): ReactNode {
  return (
    <Card title={t('差替え前の明細', 'The statements that it replaces')}>
      <Table
        isNarrow
        rows={statements}
        columns={[
          [t('発行日', 'Issued'), ({ issuedAt }) => day(dateOf(issuedAt))],
          [t('電力量', 'Rewarded'), (statement) => rewardedKwh(statement.kwh), 'figure'],
          [t('特典', 'Reward'), ({ amount, unit }) => money(amount, unit), 'figure'],
        ]}
      />
    </Card>
  );
}
