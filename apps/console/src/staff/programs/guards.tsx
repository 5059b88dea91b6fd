import { Fragment, type ReactNode } from 'react';
import { type Answer, call } from '../../api/client';
import { useApi } from '../../api/queries';
import { Action } from '../../ui/action';
import { Facts } from '../../ui/figures';
import { Entries } from '../../ui/form/entries';
import { Checkbox, DecimalField, ReasonField, TextField } from '../../ui/form/fields';
import { Card } from '../../ui/page';
import { Loaded } from '../../ui/states';
import { money, price } from '../../words/figures';
import { t } from '../../words/language';
import { addDays, span } from '../../words/times';
import { History } from '../history';
import { type EventProgram, useSession } from '../session';

export function Guards({ program: { id: programId } }: { program: EventProgram }): ReactNode {
  return (
    <>
      <Loaded query={useApi('getSpendingLimits', { programId })}>{(limits) => <Limits {...limits} />}</Loaded>
      <Loaded query={useApi('getApprovalRule', { programId })}>{(rule) => <Approval {...rule} />}</Loaded>
    </>
  );
}

function Limits({
  programId,
  revision,
  mostUnitPrice,
  budget,
  committed,
  history,
}: Answer<'getSpendingLimits'>): ReactNode {
  const session = useSession();
  const unit = session.unitOf(programId);
  const none = t('なし', 'None');
  function save(entries: Entries): Promise<unknown> {
    const amount = entries.code('budget.amount');
    const days = { from: entries.text('budget.from'), through: entries.text('budget.through') };
    return call('setSpendingLimits', {
      programId,
      body: {
        mostUnitPrice: entries.code('mostUnitPrice') ?? null,
        budget:
          amount === undefined
            ? null
            : { amount, ...days, kwhPerSiteHour: entries.code('budget.kwhPerSiteHour') ?? '' },
        reason: entries.text('reason'),
        expected: { revision },
      },
    });
  }
  const editing = session.may('setSpendingLimits') && (
    <Action
      label={t('上限を設定', 'Set the limits')}
      question={t('単価の上限と予算', 'Price ceiling and budget')}
      run={save}
    >
      <Fragment key={revision}>
        <DecimalField
          name="mostUnitPrice"
          label={t('単価の上限', 'Price ceiling')}
          hint={t('1 kWh あたり。空欄なら上限なしです。', 'For a kWh. Blank sets none.')}
          defaultValue={mostUnitPrice ?? ''}
        />
        <DecimalField
          name="budget.amount"
          label={t('予算', 'Budget')}
          hint={t('消費税と追加特典は含みません。空欄なら予算なしです。', 'Without tax and bonuses. Blank sets none.')}
          defaultValue={budget?.amount}
        />
        <div className="fields">
          <TextField
            name="budget.from"
            type="date"
            label={t('予算の開始日', 'Budget from')}
            defaultValue={budget?.from ?? session.today}
          />
          <TextField
            name="budget.through"
            type="date"
            label={t('予算の最終日', 'Budget through')}
            defaultValue={budget?.through}
          />
        </div>
        <DecimalField
          name="budget.kwhPerSiteHour"
          label={t('見込みの節電量（1地点・1時間あたりの kWh）', 'Assumed kWh for a site and hour')}
          hint={t('算定前の要請の費用を見積もるのに使います。', 'For events that are not yet measured.')}
          defaultValue={budget?.kwhPerSiteHour ?? '0.2'}
        />
      </Fragment>
      <ReasonField />
    </Action>
  );
  return (
    <Card
      title={t('単価の上限と予算', 'Price ceiling and budget')}
      note={t(
        'これを超える要請は、手動でも自動でも発動できません。',
        'No person or trigger can call an event beyond them.',
      )}
      actions={editing}
    >
      <Facts
        of={[
          [t('単価の上限', 'Price ceiling'), mostUnitPrice === null ? none : price(mostUnitPrice, unit)],
          [
            t('予算', 'Budget'),
            budget === null ? none : money(budget.amount, unit),
            budget && span({ startsOn: budget.from, endsOn: addDays(budget.through, 1) }),
          ],
          [t('使用済み（見込みを含む）', 'Committed'), committed && money(committed, unit, 0)],
        ]}
      />
      <History entries={history} />
    </Card>
  );
}

function Approval({
  programId,
  revision,
  restatementsAbove,
  trustsAdminKey,
  history,
}: Answer<'getApprovalRule'>): ReactNode {
  const session = useSession();
  const trusting = t(
    '管理者キーで作成したキーは、それぞれ別の人とみなす',
    'Each key that the admin key made is a person of its own',
  );
  const save = (entries: Entries): Promise<unknown> =>
    call('setApprovalRule', {
      programId,
      body: {
        restatementsAbove: entries.code('restatementsAbove') ?? null,
        trustsAdminKey: entries.has('trustsAdminKey'),
        reason: entries.text('reason'),
        expected: { revision },
      },
    });
  const label = t('二人目の承認が必要になる金額', 'A second person approves above');
  const editing = session.may('setApprovalRule') && (
    <Action label={t('承認を設定', 'Set the rule')} question={t('二人目の承認', 'A second approver')} run={save}>
      <p>
        {t(
          '設定している間は、同じ人が作成したキーどうしでは、調整や振込も承認できなくなります。担当者のキーを管理者キーで作成している場合は、下の項目を選んでください。',
          "While it is set, keys that one person made cannot approve each other's adjustments or payouts either. If the admin key made your staff's keys, tick the box below.",
        )}
      </p>
      <Fragment key={revision}>
        <DecimalField
          name="restatementsAbove"
          label={label}
          hint={t(
            '1契約・1期間あたり、税込。空欄なら不要です。',
            'For a contract and period, with tax. Blank lifts the rule.',
          )}
          defaultValue={restatementsAbove ?? ''}
        />
        <Checkbox
          name="trustsAdminKey"
          label={trusting}
          hint={t(
            '社内の認証基盤でサインインしない場合に選びます。',
            'For where staff do not sign in through a provider.',
          )}
          defaultChecked={trustsAdminKey}
        />
      </Fragment>
      <ReasonField />
    </Action>
  );
  return (
    <Card
      title={t('二人目の承認', 'A second approver')}
      note={t(
        '締めた後の再計算でこの金額を超えて特典が動くときは、別の人の承認を求めます。',
        'A restatement that moves a reward by more than this takes another person.',
      )}
      actions={editing}
    >
      <Facts
        of={[
          [
            label,
            restatementsAbove === null ? t('設定なし', 'Not set') : money(restatementsAbove, session.unitOf(programId)),
            trustsAdminKey && trusting,
          ],
        ]}
      />
      <History entries={history} />
    </Card>
  );
}
