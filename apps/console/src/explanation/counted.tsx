import type { ReactNode } from 'react';
import { Badge, Stacked } from '../ui/figures';
import { t } from '../words/language';
import { RESULT_STATUSES } from '../words/shared-words';
import { wordFor } from '../words/vocabulary';
import { type RewardEvent, savedKwh } from './result';

/** What a reward counts of an event, in words where that is no result. */
export function countedIn({ countedKwh, shortfallKwh, monthlyReward, status }: RewardEvent): string {
  if (shortfallKwh !== undefined) return savedKwh(`-${shortfallKwh}`);
  if (monthlyReward !== undefined && countedKwh === '0') return t('目標未達', 'Target not met');
  if (countedKwh !== null) return savedKwh(countedKwh);
  return status === null || status === 'measured' ? t('算入なし', 'Not counted') : wordFor(RESULT_STATUSES, status);
}

/** An event's entry in a list. It goes by what is paid for, and says where the newest result differs. */
export function Counted({ event }: { event: RewardEvent }): ReactNode {
  const { countedKwh, status, hasChanged } = event;
  const change = status === null ? t('確定後に対象外', 'Since taken back') : t('確定後に値が変更', 'Changed since');
  return (
    <Stacked below={hasChanged && change}>
      {countedKwh === null && status !== null && status !== 'measured' ? (
        <Badge words={RESULT_STATUSES} value={status} />
      ) : (
        <strong>{countedIn(event)}</strong>
      )}
    </Stacked>
  );
}
