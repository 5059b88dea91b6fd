import type { NewCredit } from './credit';

const SUBJECT_PREFIX = 'action ';

/** Of a credit for something that a member did outside the platform. Its reason names what that was. */
export function actionSubjectOf(listId: string, row: number): string {
  return `${SUBJECT_PREFIX}${row} ${listId}`;
}

export function isForAction({ subject }: Pick<NewCredit, 'subject'>): boolean {
  return subject.startsWith(SUBJECT_PREFIX);
}
