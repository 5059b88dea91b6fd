import type { Answer, Item } from '../../api/client';
import { isDay, isMonth, isSeason } from '../../ui/address';
import type { Vocabulary } from '../../words/vocabulary';
import type { Session } from '../session';

export type Close = Answer<'getClose'>;
export type Obstacle = Close['waitsFor'][number];
export type Preview = Answer<'previewClose'>;

export const PERIOD_STATUSES: Vocabulary<Item<'listPeriods'>['status']> = {
  open: ['未確定', 'Open'],
  held: ['保留中', 'Held', 'warning'],
  closing: ['締め処理中', 'Closing', 'busy'],
  closed: ['確定', 'Closed', 'good'],
  'before-cut-over': ['移行前', 'Before the cut-over'],
};

export const OBSTACLES: Vocabulary<Obstacle> = {
  operator: ['担当者による保留', 'Held by an operator'],
  gaps: ['30分値の欠測', 'Gaps in the readings'],
  'dead-letters': ['処理不能メッセージ', 'Dead letters'],
  confirmation: ['合計の再確認', 'A new total to confirm'],
};

/** Whether the program settles by periods of this kind. */
export function isPeriodOf(session: Session, programId: string, name: string): boolean {
  const program = session.eventProgram(programId);
  if (program === undefined) return false;
  if (program.closing.final.on === 'campaign-close') return name === 'campaign';
  const { period } = program.reward;
  return period === 'day' ? isDay(name) : isMonth(name) || (period === 'season' && isSeason(name));
}

export function hasEnded(session: Session, programId: string, name: string): boolean {
  const last = name === 'campaign' ? session.eventProgram(programId)?.runs.through : name.split('--').at(-1);
  return typeof last === 'string' && last < session.today.slice(0, last.length);
}
