import type { Item } from '../../api/client';
import type { Vocabulary } from '../../words/vocabulary';
import type { Session } from '../session';

export const PERIOD_STATUSES: Vocabulary<Item<'listPeriods'>['status']> = {
  open: ['未確定', 'Open'],
  held: ['保留中', 'Held', 'warning'],
  closing: ['締め処理中', 'Closing', 'busy'],
  closed: ['確定', 'Closed', 'good'],
  'before-cut-over': ['移行前', 'Before the cut-over'],
};

export function hasEnded(session: Session, programId: string, name: string): boolean {
  const last = name === 'campaign' ? session.eventProgram(programId)?.runs.through : name;
  return typeof last === 'string' && last < session.today.slice(0, last.length);
}
