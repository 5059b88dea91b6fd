import { Decimal } from 'decimal.js';
import type { ReactNode } from 'react';
import type { Answer } from '../../api/client';
import { useApi } from '../../api/queries';
import { Facts, Stacked } from '../../ui/figures';
import { Card } from '../../ui/page';
import { Empty, Loaded } from '../../ui/states';
import { Table } from '../../ui/table';
import { money } from '../../words/figures';
import { t } from '../../words/language';
import { said } from '../../words/said';
import { CORRECTION_CAUSES } from '../../words/shared-words';
import { dateOf, day, period } from '../../words/times';
import { listOf, type Vocabulary, wordFor } from '../../words/vocabulary';
import { useSession } from '../session';

type Books = Answer<'getLedger'>;
type Credit = Books['credits'][number];
type Totals = Books['totals'][string];

const KINDS: Vocabulary<Credit['kind']> = {
  reward: ['特典', 'Reward'],
  'sign-up': ['新規加入割引', 'Sign-up discount'],
  bonus: ['追加特典', 'Bonus'],
  'opening-balance': ['移行時の残高', 'Opening balance'],
  adjustment: ['調整', 'Adjustment'],
};

const ENTRIES: Vocabulary<Credit['entries'][number]['kind']> = {
  discounted: ['請求から割引', 'Discounted'],
  'paid-out': ['振込', 'Paid out'],
  granted: ['ポイント付与', 'Granted'],
  lapsed: ['失効', 'Lapsed'],
  offset: ['相殺', 'Offset'],
};

const TOTALS: Vocabulary<string> = {
  earned: ['獲得（税込）', 'Earned, with tax'],
  discounted: ['割引済み', 'Discounted'],
  paidOut: ['振込済み', 'Paid out'],
  granted: ['付与済み', 'Granted'],
  lapsed: ['失効', 'Lapsed'],
  outstanding: ['未払残高', 'Outstanding'],
  receivable: ['未収残高', 'Receivable'],
};

export function Ledger({ contract }: { contract: Answer<'getContract'> }): ReactNode {
  return (
    <Loaded query={useApi('getLedger', { contractId: contract.id })}>
      {({ totals, credits }) =>
        credits.length === 0 ? (
          <Card>
            <Empty>
              {t(
                'まだ何も計上されていません。特典は締めのときに計上されます。',
                'Nothing has been posted. A reward is posted when its period closes.',
              )}
            </Empty>
          </Card>
        ) : (
          Object.entries(totals).map(([programId, ofProgram]) => (
            <Account
              key={programId}
              programId={programId}
              totals={ofProgram}
              credits={credits.filter((credit) => credit.programId === programId)}
            />
          ))
        )
      }
    </Loaded>
  );
}

function Account({ programId, totals, credits }: { programId: string; totals: Totals; credits: Credit[] }): ReactNode {
  const session = useSession();
  const unit = session.unitOf(programId);
  const shown = (Object.keys(TOTALS) as (keyof Totals)[]).filter(
    (name) => totals[name] !== '0' || name === 'earned' || name === 'outstanding',
  );
  return (
    <Card title={session.nameOf(programId)}>
      <Facts as="stats" of={shown.map((name) => [wordFor(TOTALS, name), money(totals[name], unit)])} />
      <Table
        rows={credits.toReversed()}
        columns={[
          [
            t('内容', 'For'),
            (credit) => (
              <Stacked
                below={said(credit.reason, credit.reasonPhrase) ?? listOf(CORRECTION_CAUSES, credit.causes)}
              >{`${wordFor(KINDS, credit.kind)} · ${period(credit.period)}`}</Stacked>
            ),
          ],
          [t('計上日', 'Posted'), ({ postedAt }) => day(dateOf(postedAt))],
          [
            t('金額（税込）', 'With tax'),
            ({ amount, tax }) => money(new Decimal(amount).plus(tax).toFixed(), unit),
            'figure',
          ],
          [t('残高', 'Open'), ({ open }) => money(open, unit), 'figure'],
          [t('その後', 'What became of it'), (credit) => <Fate credit={credit} />],
        ]}
      />
    </Card>
  );
}

function Fate({ credit }: { credit: Credit }): ReactNode {
  return (
    <span className="stacked">
      {credit.entries.map(({ kind, total, reference, postedAt }, index) => (
        <span key={index}>
          {`${wordFor(ENTRIES, kind)} ${money(total, credit.unit)} `}
          <small>{[day(dateOf(postedAt)), reference].filter(Boolean).join(' · ')}</small>
        </span>
      ))}
      {credit.open !== '0' && <span>{outlookOf(credit)}</span>}
    </span>
  );
}

function outlookOf({ open, isHeld, isAtBank, way, firstBillMonth }: Credit): string {
  if (open.startsWith('-')) return t('今後の特典と相殺します', 'To be offset against later rewards');
  if (isHeld) return t('異議申立のため保留中', 'Held by an objection');
  if (isAtBank) return t('銀行で処理中', 'With the bank');
  if (way === 'transfer') return t('振込の予定', 'To be transferred');
  if (way === 'points') return t('ポイントで付与の予定', 'To be granted as points');
  return firstBillMonth === null
    ? t('次の請求から割引の予定', 'To come off the next bill')
    : t(`${period(firstBillMonth)}分の請求から割引の予定`, `To come off the bill for ${period(firstBillMonth)}`);
}
