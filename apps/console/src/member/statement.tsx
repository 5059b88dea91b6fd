import { Decimal } from 'decimal.js';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { call, type Item } from '../api/client';
import { useApi } from '../api/queries';
import { Action } from '../ui/action';
import { Badge, Callout, Facts } from '../ui/figures';
import { ReasonField } from '../ui/form/fields';
import { Card, Page } from '../ui/page';
import { path, usePath } from '../ui/routing';
import { Empty, Loaded } from '../ui/states';
import { Table } from '../ui/table';
import { kwh, money, price, supplyPoint } from '../words/figures';
import { t } from '../words/language';
import { CORRECTION_CAUSES, STATEMENT_STATUSES } from '../words/shared-words';
import { dateOf, day, period } from '../words/times';
import { listOf } from '../words/vocabulary';
import { useHolding } from './holding';
import { totalOf } from './statement-total';

type Statement = Item<'listOwnStatements'>;

export function StatementPage(): ReactNode {
  const { contractId, nameOf } = useHolding();
  const { programId, period: name } = usePath<'programId' | 'period'>();
  const statements = useApi('listOwnStatements', { contractId, programId, period: name, newestFirst: true });
  return (
    <Page
      title={t(`特典明細 ${period(name)}`, `Statement: ${period(name)}`)}
      lead={nameOf(programId)}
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
            <>
              <Figures statement={newest} />
              <Breakdown statement={newest} />
              {earlier.length > 0 && <Earlier statements={earlier} />}
              <Objecting statement={newest} />
            </>
          )
        }
      </Loaded>
    </Page>
  );
}

function Figures({ statement }: { statement: Statement }): ReactNode {
  const { amount, tax, unit, bonuses } = statement;
  const bonus = Decimal.sum(0, ...bonuses.map((line) => line.amount));
  return (
    <Card>
      <Facts
        as="stats"
        of={[
          [t('対象の電力量', 'Rewarded'), kwh(statement.kwh)],
          [t('特典', 'Reward'), money(amount, unit)],
          [t('消費税', 'Consumption tax'), tax !== '0' && money(tax, unit)],
          [t('追加特典', 'Bonuses'), !bonus.isZero() && money(bonus.toFixed(), unit)],
          [t('合計', 'Total'), (tax !== '0' || !bonus.isZero()) && money(totalOf(statement), unit)],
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
      <Facts
        of={[
          [t('状態', 'State'), <Badge key="state" words={STATEMENT_STATUSES} value={statement.status} />],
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

function Breakdown({ statement: { contractId, programId, rewards, unit, kind } }: { statement: Statement }): ReactNode {
  const report = useApi('getOwnReport', { contractId, programId });
  const note =
    kind === 'preliminary' &&
    t(
      '内訳は最新の30分値によるもので、速報と異なることがあります。',
      'These go by the newest readings, and may differ from the preliminary figures.',
    );
  return (
    <Card title={t('内訳', 'The events')} note={note}>
      <Loaded query={report}>
        {(data) => {
          const dates = new Map(data.results.map(({ eventId, date }) => [eventId, date]));
          const events = data.rewards
            .filter((reward) => rewards.some((stated) => stated.period === reward.period))
            .flatMap(({ explanation }) => explanation?.events ?? []);
          return (
            <Table
              isNarrow
              rows={events}
              empty={t('対象の実施はありません。', 'No event counts toward it.')}
              columns={[
                [
                  t('実施日', 'Day'),
                  ({ eventId }) => (
                    <Link to={path`/me/${contractId}/results/${programId}/${eventId}`}>
                      {period(dates.get(eventId) ?? eventId)}
                    </Link>
                  ),
                ],
                [t('電力量', 'Counted'), (event) => kwh(event.kwh), 'figure'],
                [t('単価', 'Price'), ({ unitPrice }) => price(unitPrice, unit), 'figure'],
              ]}
            />
          );
        }}
      </Loaded>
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
          [t('電力量', 'Rewarded'), (statement) => kwh(statement.kwh), 'figure'],
          [t('特典', 'Reward'), ({ amount, unit }) => money(amount, unit), 'figure'],
        ]}
      />
    </Card>
  );
}

function Objecting({
  statement: { contractId, programId, period: name, status },
}: {
  statement: Statement;
}): ReactNode {
  if (status === 'objected') {
    return (
      <Callout tone="busy">
        {t(
          '異議を受け付けました。回答があるまで、この特典のお支払いを保留します。',
          'We have your objection. This reward is held until we have answered.',
        )}
      </Callout>
    );
  }
  if (status !== 'open-to-objection') return null;
  return (
    <div className="actions">
      <Action
        label={t('異議を申し立てる', 'Object')}
        question={t('この明細に異議を申し立てますか？', 'Object to this statement?')}
        run={(entries) =>
          call('raiseOwnObjection', { contractId, programId, body: { period: name, reason: entries.text('reason') } })
        }
      >
        <p>{t('回答があるまで、この特典のお支払いは保留されます。', 'The reward is held until we have answered.')}</p>
        <ReasonField label={t('どこが違うと思われますか', 'What seems wrong?')} />
      </Action>
    </div>
  );
}
