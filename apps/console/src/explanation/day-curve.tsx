import { type ReactNode, useState } from 'react';
import type { Band, Point } from '../charts/drawing';
import { UsageChart } from '../charts/usage-chart';
import { Card } from '../ui/page';
import { Empty, Loaded } from '../ui/states';
import { t } from '../words/language';
import { slotOf } from '../words/times';
import type { Result } from './result';
import type { Sources } from './sources';

const SLOTS_PER_DAY = 48;
const MARGIN_SLOTS = 2;

export function DayCurve({ result, readings }: Pick<Sources, 'result' | 'readings'>): ReactNode {
  const [isZoomed, setIsZoomed] = useState(() => matchMedia('(max-width: 720px)').matches);
  const bands = bandsOf(result);
  const isNear = ({ slot }: Point): boolean =>
    slot >= Math.min(...bands.map(({ from }) => from)) - MARGIN_SLOTS && slot < slotOf(result.event.end) + MARGIN_SLOTS;

  const zoom = (
    <div className="segments">
      <button type="button" aria-pressed={!isZoomed} onClick={() => setIsZoomed(false)}>
        {t('1日', 'Whole day')}
      </button>
      <button type="button" aria-pressed={isZoomed} onClick={() => setIsZoomed(true)}>
        {t('拡大', 'Close up')}
      </button>
    </div>
  );
  return (
    <Card title={t('当日の使用量', "The day's use")} actions={zoom}>
      <Loaded query={readings}>
        {({ items: [day] }) => {
          const points = pointsOf(result, day?.kwh ?? []);
          if (points.every(({ actualKwh }) => actualKwh === null)) {
            return <Empty>{t('この日の30分値は届いていません。', 'No readings have come for this day.')}</Empty>;
          }
          return (
            <UsageChart
              points={isZoomed ? points.filter(isNear) : points}
              bands={bands}
              direction={result.event.direction}
              description={t(
                '当日の30分ごとの使用量とベースライン。数値は下の表にあります。',
                "The day's use by the half hour, and the baseline. The figures are in the tables below.",
              )}
            />
          );
        }}
      </Loaded>
    </Card>
  );
}

/** Within the event, the readings are those that the result rests on. */
function pointsOf({ explanation }: Result, readings: readonly (string | null)[]): Point[] {
  const measured = new Map(explanation.slots?.map((each) => [slotOf(each.start), each]));
  return Array.from({ length: SLOTS_PER_DAY }, (_, slot) => ({
    slot,
    actualKwh: measured.get(slot)?.actualKwh ?? readings[slot] ?? null,
    baselineKwh: measured.get(slot)?.baselineKwh ?? null,
  }));
}

function bandsOf({ event, explanation }: Result): Band[] {
  const ofEvent: Band = { kind: 'event', from: slotOf(event.start), until: slotOf(event.end) };
  // An adjustment can begin on the day before.
  const slots =
    explanation.adjustment?.slots
      .filter(({ start }) => start.startsWith(event.date))
      .map(({ start }) => slotOf(start)) ?? [];
  return slots.length === 0
    ? [ofEvent]
    : [{ kind: 'adjustment', from: Math.min(...slots), until: Math.max(...slots) + 1 }, ofEvent];
}
