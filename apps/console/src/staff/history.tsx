import type { ReactNode } from 'react';
import { t } from '../words/language';
import { said } from '../words/said';
import { moment } from '../words/times';
import { idOfActor, nameOfActor } from './actors';
import { describeAction, type HistoryEntry } from './history-words';

/** Newest first. */
export function History({ entries }: { entries: readonly HistoryEntry[] }): ReactNode {
  return (
    <ol className="history" aria-label={t('履歴', 'History')}>
      {entries.toReversed().map((entry, index) => (
        <li key={index}>
          <strong>{describeAction(entry)}</strong>
          <small title={idOfActor(entry.by)}>{`${moment(entry.at)} · ${nameOfActor(entry.by)}`}</small>
          {entry.reason && <p>{said(entry.reason, entry.reasonPhrase)}</p>}
        </li>
      ))}
    </ol>
  );
}
