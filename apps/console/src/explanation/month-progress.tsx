import type { ReactNode } from 'react';
import type { Item } from '../api/client';
import { Callout, Facts } from '../ui/figures';
import { Card } from '../ui/page';
import { money, price, type Unit } from '../words/figures';
import { t } from '../words/language';
import { addDays, span } from '../words/times';
import { titleOfResult } from './result';

interface MonthProgressProps {
  readonly progress: Item<'getOwnMonthlyProgress'>;
  readonly unit: Unit;
  readonly note: string;
}

export function MonthProgress({ progress, unit, note }: MonthProgressProps): ReactNode {
  const { name, from, through, amount, unitPrice, soFar } = progress;
  const pay = [amount && money(amount, unit), unitPrice && price(unitPrice, unit)].filter(Boolean).join(' + ');
  return (
    <Card title={titleOfResult({ date: through, start: '', end: '', monthlyReward: name })} note={note}>
      {soFar === null ? (
        <Callout tone="plain">
          {t('この期間の30分値は、まだ届いていません。', 'No readings of these days have come yet.')}
        </Callout>
      ) : (
        <Callout tone={soFar.isOnTarget ? 'good' : 'plain'}>{t(soFar.sentence.ja, soFar.sentence.en)}</Callout>
      )}
      <Facts
        of={[
          [t('対象の期間', 'Days'), span({ startsOn: from, endsOn: addDays(through, 1) })],
          [t('達成した場合の特典', 'If you meet it'), pay],
        ]}
      />
    </Card>
  );
}
