import type { ReactNode } from 'react';
import type { Answer } from '../api/client';
import { t } from '../words/language';
import { moment } from '../words/times';
import { type Vocabulary, wordFor } from '../words/vocabulary';

type Entry = Answer<'getApplication'>['history'][number];

/** The commonest. The others are shown as the platform words them. */
const ACTIONS: Vocabulary<string> = {
  accept: ['承認', 'Accepted'],
  'accept application': ['申込を承認', 'Application accepted'],
  amend: ['変更', 'Amended'],
  apply: ['申込', 'Applied'],
  approve: ['承認', 'Approved'],
  call: ['要請', 'Called'],
  cancel: ['中止', 'Cancelled'],
  'change addresses': ['送付先の変更', 'Addresses changed'],
  'change contract': ['契約の変更', 'Contract changed'],
  discard: ['破棄', 'Discarded'],
  expel: ['除名', 'Expelled'],
  export: ['ファイル出力', 'Exported'],
  'export again': ['ファイル再出力', 'Exported again'],
  hold: ['保留', 'Held'],
  join: ['参加', 'Joined'],
  make: ['作成', 'Made'],
  raise: ['申立', 'Raised'],
  refuse: ['却下', 'Refused'],
  reinstate: ['再開', 'Reinstated'],
  reject: ['棄却', 'Rejected'],
  release: ['保留の解除', 'Released'],
  replay: ['再処理', 'Replayed'],
  'report contract': ['契約情報の更新', 'Contract reported'],
  'report customer': ['お客さま情報の更新', 'Customer reported'],
  suspend: ['停止', 'Suspended'],
  uphold: ['認容', 'Upheld'],
  withdraw: ['退会', 'Withdrew'],
};

/** Without the id that tells two of one name apart. */
export function nameOfActor(actor: string): string {
  return actor.replace(/ \((key|person) [^ ]+\)$/, '');
}

/** Newest first. */
export function History({ entries }: { entries: readonly Entry[] }): ReactNode {
  return (
    <ol className="history" aria-label={t('履歴', 'History')}>
      {entries.toReversed().map(({ at, by, action, reason }, index) => (
        <li key={index}>
          <strong>{wordFor(ACTIONS, action.replace(/^(accept application|change addresses) .*/, '$1'))}</strong>
          <small title={by}>{`${moment(at)} · ${nameOfActor(by)}`}</small>
          {reason && <p>{reason}</p>}
        </li>
      ))}
    </ol>
  );
}
