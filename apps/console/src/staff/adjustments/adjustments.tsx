import { type ReactNode, useState } from 'react';
import { type Body, call, type Item } from '../../api/client';
import { Action } from '../../ui/action';
import { Facts, Stacked } from '../../ui/figures';
import { Entries } from '../../ui/form/entries';
import { Checkbox, ReasonField, SelectField, SumField, TextField } from '../../ui/form/fields';
import { useNewId } from '../../ui/new-id';
import { Card, Page } from '../../ui/page';
import { PagedTable } from '../../ui/paged';
import { money } from '../../words/figures';
import { t } from '../../words/language';
import { period } from '../../words/times';
import { optionsOf, type Vocabulary, withCommas, wordFor } from '../../words/vocabulary';
import { History } from '../history';
import { useProgramChoice } from '../program-choice';
import { useSession } from '../session';
import { siteColumn } from '../sites/site-column';
import { useStatusChoice } from '../status-choice';
import { Deciding, PROPOSAL_STATUSES } from './deciding';

type Adjustment = Item<'listAdjustments'>;
type Kind = Adjustment['request']['kind'];

const ADJUSTMENT_KINDS: Vocabulary<Kind> = {
  credit: ['特典の増額・減額', 'Add or take off a sum'],
  transfer: ['割引の代わりに振り込む', 'Pay a discount by transfer'],
  'write-off': ['残高の償却', 'Write off what is open'],
  repayment: ['お客さまからの返金', 'A repayment by the customer'],
  clawback: ['追加特典の取消し', 'Take a bonus back'],
  'pay-difference': ['差額の計上', 'Post a late difference'],
  'write-off-difference': ['差額の見送り', 'Leave a late difference'],
};

export function AdjustmentsPage(): ReactNode {
  const session = useSession();
  const [programId, programChoice] = useProgramChoice(session.programs);
  const [status, statusChoice] = useStatusChoice(PROPOSAL_STATUSES, 'proposed');
  const unit = session.unitOf(programId);
  return (
    <Page
      title={t('調整', 'Adjustments')}
      lead={t(
        '元帳を手で直すときは、一人が起案し、別の人が承認します。',
        'To change the ledger by hand, one person proposes and another approves.',
      )}
      actions={session.may('proposeAdjustment') && <Proposing programId={programId} />}
    >
      <Card>
        <div className="filters">
          {programChoice}
          {statusChoice}
        </div>
        <PagedTable
          list="listAdjustments"
          input={{ programId, status }}
          empty={t('当てはまる調整はありません。', 'There is no such adjustment.')}
          columns={[
            [t('契約', 'Contract'), ({ request }) => siteColumn()[1](request)],
            [
              t('内容', 'What'),
              ({ request }) => <Stacked below={detailsOf(request)}>{wordFor(ADJUSTMENT_KINDS, request.kind)}</Stacked>,
            ],
            [t('金額（税込）', 'Sum, with tax'), ({ total }) => money(total, unit), 'figure'],
            [t('履歴', 'History'), ({ history }) => <History entries={history} />],
            status === 'proposed' &&
              session.may('decideAdjustment') && [
                t('承認', 'Decision'),
                ({ id: adjustmentId, request, total }) => (
                  <Deciding
                    postsNothing={request.kind === 'write-off-difference'}
                    what={t(
                      `${request.contractId} の調整（${money(total, unit)}）`,
                      `${money(total, unit)} for ${request.contractId}`,
                    )}
                    decide={(decided, reason) =>
                      call('decideAdjustment', {
                        programId,
                        adjustmentId,
                        body: { status: decided, reason, expected: { status: 'proposed', total } },
                      })
                    }
                  >
                    <Facts
                      of={[
                        [t('内容', 'What'), wordFor(ADJUSTMENT_KINDS, request.kind), detailsOf(request)],
                        [t('理由', 'Reason'), request.reason],
                      ]}
                    />
                  </Deciding>
                ),
                'actions',
              ],
          ]}
        />
      </Card>
    </Page>
  );
}

function detailsOf(request: Adjustment['request']): string {
  const details = [
    'period' in request && period(request.period),
    'bonusId' in request && request.bonusId,
    'isByTransfer' in request && request.isByTransfer && t('振込で支払う', 'by transfer'),
  ];
  return withCommas(details.filter((each) => each !== false));
}

function Proposing({ programId }: { programId: string }): ReactNode {
  const session = useSession();
  const [id, renew] = useNewId();
  const [kind, setKind] = useState<Kind>('credit');
  const has = {
    period: kind !== 'repayment' && kind !== 'clawback',
    amount: kind === 'credit' || kind === 'repayment',
  };
  function propose(entries: Entries): Promise<unknown> {
    const body = {
      id,
      kind,
      contractId: entries.text('contractId'),
      reason: entries.text('reason'),
      period: entries.code('period'),
      amount: entries.sum('amount'),
      tax: entries.sum('tax'),
      bonusId: entries.optional('bonusId'),
      isByTransfer: entries.has('isByTransfer') || undefined,
    };
    return call('proposeAdjustment', { programId, body: body as Body<'proposeAdjustment'> });
  }
  return (
    <Action
      look="primary"
      label={t('調整を起案', 'Propose an adjustment')}
      question={t(`「${session.nameOf(programId)}」の調整`, `An adjustment in ${session.nameOf(programId)}`)}
      run={propose}
      onToggle={renew}
    >
      <SelectField
        label={t('内容', 'What')}
        options={optionsOf(ADJUSTMENT_KINDS).filter(([each]) => !each.endsWith('difference'))}
        value={kind}
        onChange={({ target }) => setKind(target.value as Kind)}
      />
      <TextField name="contractId" required maxLength={100} label={t('契約番号', 'Contract')} />
      {has.period && (
        <TextField
          name="period"
          required
          label={t('算定期間', 'Period')}
          hint={t('例: 2025-08。キャンペーンは campaign。', 'As 2025-08, or campaign.')}
        />
      )}
      {has.amount && (
        <SumField
          name="amount"
          required
          label={t('金額', 'Amount')}
          hint={
            kind === 'credit'
              ? t('税抜。減額はマイナスで入力します。', 'Without tax. Below zero takes it off.')
              : undefined
          }
        />
      )}
      {kind === 'credit' && (
        <>
          <SumField name="tax" label={t('消費税', 'Tax')} />
          <Checkbox name="isByTransfer" label={t('振込で支払う', 'Pay it by transfer')} />
        </>
      )}
      {kind === 'clawback' && <TextField name="bonusId" required label={t('追加特典の ID', 'Id of the bonus')} />}
      <ReasonField />
    </Action>
  );
}
