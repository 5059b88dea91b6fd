import { type ReactNode, useState } from 'react';
import { hasStatus } from '../api/problem';
import { SelectField } from '../ui/form/fields';
import { Card } from '../ui/page';
import { Loaded } from '../ui/states';
import { Table } from '../ui/table';
import { kwh } from '../words/figures';
import { t } from '../words/language';
import { RESULT_STATUSES } from '../words/shared-words';
import { halfHourFrom, shortDay } from '../words/times';
import { withCommas, wordFor } from '../words/vocabulary';
import { figuresOfComparison } from './comparison';
import { countedOf, type Result, savedKwh, totalOf } from './result';
import type { Sources } from './sources';

/** Every result under a live feed is first found to lack its last readings. The one that follows is no correction. */
export function useFirstResult({ result, useRevision }: Pick<Sources, 'result' | 'useRevision'>): {
  isPending: boolean;
  isFirst: boolean;
  wasMissing: boolean;
} {
  const ends = [useRevision(1), useRevision(Math.max(result.revision - 1, 1))];
  return {
    isPending: ends.some(({ isPending }) => isPending),
    isFirst: ends.every(({ data, error }) => data?.status === 'missing-data' || hasStatus(error, 404)),
    wasMissing: result.revision > 1 && ends.every(({ data }) => data?.status === 'missing-data'),
  };
}

/** The newest result beside an earlier one, with only what differs. */
export function Correction({ result, useRevision }: Pick<Sources, 'result' | 'useRevision'>): ReactNode {
  const [chosen, choose] = useState<number>();
  const revision = chosen ?? result.revision - 1;
  const earlier = useRevision(revision);
  const { isPending, isFirst } = useFirstResult({ result, useRevision });
  if (isPending || isFirst) return null;

  const options = Array.from({ length: result.revision - 1 }, (_, index) => String(index + 1)).map(
    (each) => [each, t(`${each} 回目の計算`, `Calculation ${each}`)] as const,
  );
  const choice = options.length > 1 && (
    <SelectField
      label={t('比較する計算', 'Compare with')}
      options={options}
      value={revision}
      onChange={({ target }) => choose(Number(target.value))}
    />
  );
  return (
    <Card title={t('訂正で変わった点', 'What a correction changed')} actions={choice}>
      <Loaded query={earlier}>
        {(before) => (
          <Table
            isNarrow
            rows={differences(before, result)}
            empty={t('結果にかかわる数値は変わっていません。', 'None of the figures behind the result has changed.')}
            columns={[
              [t('項目', 'Figure'), ({ name }) => name],
              [t('訂正前', 'Before'), (row) => row.before, 'figure'],
              [t('現在', 'Now'), ({ now }) => <strong>{now}</strong>, 'figure'],
            ]}
          />
        )}
      </Loaded>
    </Card>
  );
}

function differences(earlier: Result, newest: Result): Record<'name' | 'before' | 'now', string>[] {
  const [before, now] = [figuresOf(earlier), figuresOf(newest)];
  return [...now]
    .filter(([name, value]) => before.has(name) && before.get(name) !== value)
    .map(([name, value]) => ({ name, before: before.get(name) ?? '', now: value }));
}

/** Causes first, and then what follows from them. */
function figuresOf(result: Result): Map<string, string> {
  const { status, baselineDays, explanation } = result;
  const { slots = [], adjustment } = explanation;
  const figures = new Map([[t('状態', 'State'), wordFor(RESULT_STATUSES, status)]]);
  if (explanation.comparison) return new Map([...figures, ...figuresOfComparison(explanation.comparison)]);
  for (const { start, actualKwh } of [...(adjustment?.slots ?? []), ...slots]) {
    figures.set(t(`${halfHourFrom(start)} の使用量`, `Use in ${halfHourFrom(start)}`), kwh(actualKwh));
  }
  if (status === 'measured') {
    const hidden = explanation.referenceDays?.takeover?.keptDays ?? 0;
    figures.set(
      t('採用した日', 'Days kept'),
      withCommas([
        ...(hidden === 0 ? [] : [t(`引継ぎ前の ${hidden} 日`, `${hidden} before the takeover`)]),
        ...baselineDays.map(shortDay),
      ]),
    );
    figures.set(t('ふだんの使用量', 'Usual use'), kwh(totalOf(explanation, 'profileKwh').toFixed()));
    if (adjustment) figures.set(t('当日調整', 'Adjustment'), kwh(adjustment.kwh));
    figures.set(t('ベースライン', 'Baseline'), kwh(totalOf(explanation, 'baselineKwh').toFixed()));
  }
  return figures.set(
    t('この回の量', 'Counted for this event'),
    status === 'measured' ? savedKwh(countedOf(result)) : t('算定なし', 'No result'),
  );
}
