import type { ReactNode } from 'react';
import type { Body } from '../../api/client';
import { useApi } from '../../api/queries';
import { Callout } from '../../ui/figures';
import { figure, howMany, sites } from '../../words/figures';
import { t } from '../../words/language';
import { listOf } from '../../words/vocabulary';
import { NOTICE_KINDS } from './words';

interface Props {
  readonly programId: string;
  readonly audience: Body<'previewLineMessages'>;
  /** How many sites are called in all, where that is known. */
  readonly most?: number;
}

export function messages(count: number): string {
  return t(`${figure(count)} 通`, howMany(count, 'message'));
}

/** What LINE would charge for. Nothing where it is not used. */
export function LineMessages({ programId, audience, most = Infinity }: Props): ReactNode {
  const { data, isError } = useApi('previewLineMessages', { programId, body: audience }, { isCostly: true });
  if (isError) {
    return (
      <Callout tone="plain">
        {t('LINE の通数は見積もれませんでした。', 'LINE messages could not be estimated.')}
      </Callout>
    );
  }
  if (!data || data.kinds.length === 0) return null;
  const { kinds, allowance } = data;
  const reached = Math.min(data.sites, most);
  const count = reached * kinds.length;
  const isShort = allowance.left !== null && count > allowance.left;
  const each = listOf(NOTICE_KINDS, kinds);
  return (
    <Callout tone={isShort ? 'warning' : 'plain'}>
      {t(
        `LINE は最大 ${messages(count)}の見込みです（${sites(reached)}に、${each}）。`,
        `LINE: up to ${messages(count)} (${each}, for ${sites(reached)}).`,
      )}
      {allowance.left !== null &&
        t(`今月の残りは ${messages(allowance.left)}です。`, ` This month has ${messages(allowance.left)} left.`)}
      {isShort && t('足りない分は、メールで送ります。', ' Mail takes over for the rest.')}
    </Callout>
  );
}
