import { type ReactNode, useState } from 'react';
import type { Answer, Item } from '../../api/client';
import { queryClient, useApi } from '../../api/queries';
import { Action } from '../../ui/action';
import { Callout } from '../../ui/figures';
import type { Entries } from '../../ui/form/entries';
import { Loaded } from '../../ui/states';
import { Table } from '../../ui/table';
import { kwh, money } from '../../words/figures';
import { t } from '../../words/language';
import { nameOfActor } from '../actors';
import { Obstacles } from '../closes/obstacles';
import { differenceOf } from '../closes/sums';
import { OutrankedUploads } from './outranked-uploads';

export type Objection = Item<'listObjections'>;
type Preview = Answer<'previewObjection'>;

interface RestatingActionProps {
  readonly objection: Objection;
  readonly label: string;
  readonly question: string;
  readonly look?: 'primary';
  readonly run: (shown: Preview, entries: Entries) => Promise<unknown>;
  readonly children?: ReactNode;
}

/** A step that restates an objection's period. It reads the old and the new sum each time that it is opened. */
export function RestatingAction({ objection, run, children, ...wording }: RestatingActionProps): ReactNode {
  const [isOpen, setIsOpen] = useState(false);
  const query = useApi(
    'previewObjection',
    { programId: objection.programId, objectionId: objection.id },
    { enabled: isOpen },
  );
  const shown = query.isSuccess && !query.isFetching ? query.data : undefined;

  function toggle(opens: boolean): void {
    if (opens) {
      void queryClient.invalidateQueries({
        predicate: ({ queryKey: [name] }) => name === 'previewObjection' || name === 'listUploads',
      });
    }
    setIsOpen(opens);
  }
  return (
    <Action
      {...wording}
      isReady={shown !== undefined}
      onToggle={toggle}
      run={async (entries) => shown && run(shown, entries)}
    >
      <Loaded query={{ data: shown, error: query.error, refetch: query.refetch }}>
        {(preview) => <Change preview={preview} />}
      </Loaded>
      {children}
    </Action>
  );
}

function Change({ preview }: { preview: Preview }): ReactNode {
  const { unit, before, after, isForfeited, eventDates, waitsFor, needsSecondApprover, proposedBy } = preview;
  const difference = differenceOf(before, after);
  const hasTax = before.tax !== '0' || after.tax !== '0';
  const size = money(difference.abs().toFixed(), unit) + (hasTax ? t('（税込）', ' with tax') : '');
  return (
    <>
      <Table
        isNarrow
        rows={[
          { name: t('現在', 'Now'), ...before },
          { name: t('認容後', 'If upheld'), ...after },
        ]}
        columns={[
          [t('明細', 'Statement'), ({ name }) => name],
          [t('電力量', 'Rewarded'), (row) => kwh(row.kwh), 'figure'],
          [t('特典', 'Reward'), ({ amount }) => money(amount, unit), 'figure'],
          hasTax && [t('消費税', 'Tax on top'), ({ tax }) => money(tax), 'figure'],
        ]}
      />
      {difference.greaterThan(0) ? (
        <Callout tone="good">{t(`参加者の特典は ${size}増えます。`, `The member gets ${size} more.`)}</Callout>
      ) : (
        <Callout tone="warning">
          <strong>
            {difference.isZero()
              ? t('認容しても、金額は変わりません。', 'Upholding it changes nothing: the sum stays the same.')
              : t(`認容すると、参加者の特典は ${size}減ります。`, `Upholding it takes ${size} away from the member.`)}
          </strong>
          <p>
            {isForfeited
              ? t(
                  '退会または解約により、この期間の特典は対象外です。',
                  'The reward of this period is forfeited, as the site no longer took part.',
                )
              : t(
                  'いま有効な30分値で計算した結果です。訂正が必要なら、先に取り込んでください。',
                  'This is by the readings that count now. If they are wrong, correct them first.',
                )}
          </p>
          {!isForfeited && eventDates[0] !== undefined && <OutrankedUploads since={eventDates[0]} />}
        </Callout>
      )}
      {waitsFor.length > 0 && (
        <Callout tone="warning">
          <strong>
            {t('再計算はすぐには行われず、待機します。', 'The restatement will wait, and post nothing now.')}
          </strong>
          <Obstacles of={waitsFor} />
        </Callout>
      )}
      {needsSecondApprover ? (
        <SecondApprover proposedBy={proposedBy} />
      ) : (
        <p className="note">
          {t(
            'この金額で明細を再発行し、回答を送ります。受付済みの30分値をすべて算定して金額が変わった場合は、どちらも行わずに再確認を待ちます。',
            'The statement is restated to this sum, and the answer sent. If measuring all accepted readings changes it, both wait for the new sum to be confirmed.',
          )}
        </p>
      )}
    </>
  );
}

function SecondApprover({ proposedBy }: Pick<Preview, 'proposedBy'>): ReactNode {
  return (
    <Callout tone="warning">
      <strong>{t('この金額の認容には、2人の承認が必要です。', 'Upholding it at this sum takes two people.')}</strong>
      <p>
        {proposedBy === null
          ? t(
              'この操作では起案だけを記録します。別の方が同じ金額で認容するまで、明細は変わらず、回答も送りません。',
              'This step only records your proposal. Nothing is restated, and no answer sent, until someone else upholds it at the same sum.',
            )
          : t(
              `「${nameOfActor(proposedBy)}」がこの金額で起案しています。起案した方以外が認容すると、この金額で明細を再発行し、回答を送ります。`,
              `${nameOfActor(proposedBy)} has proposed this sum. Once someone else upholds it, the statement is restated to this sum, and the answer sent.`,
            )}
      </p>
    </Callout>
  );
}
