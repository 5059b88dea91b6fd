import type { ReactNode } from 'react';
import { Area, CartesianGrid, ComposedChart, Line, ReferenceArea, Tooltip, XAxis, YAxis } from 'recharts';
import { figure, kwh } from '../words/figures';
import { t } from '../words/language';
import { hours, timeAt } from '../words/times';
import { AXIS } from './axis';

/** One half hour. What is null is a gap in the line, never a zero. */
export interface Point {
  readonly slot: number;
  readonly actualKwh: string | null;
  readonly baselineKwh: string | null;
}

export interface Band {
  readonly from: number;
  readonly until: number;
  readonly kind: 'event' | 'adjustment';
}

export interface ChartProps {
  readonly points: readonly Point[];
  readonly direction: 'down' | 'up';
  readonly bands?: readonly Band[];
  /** For those who cannot see it. */
  readonly description: string;
}

const COLOURS = {
  actual: '#1c2b33',
  baseline: '#2563b8',
  counted: '#5fc79f',
  against: '#f0b35c',
  event: '#e3f3ec',
  adjustment: '#efeafa',
};

/** Use by the half hour, against a baseline, with the space between them shaded. */
export default function Drawing({ points, direction, bands = [], description }: ChartProps): ReactNode {
  const corners = points.flatMap((point) => cornersOf(point, direction));
  const [first, end] = [points[0]?.slot ?? 0, (points.at(-1)?.slot ?? 0) + 1];
  const step = [1, 2, 4, 6].find((slots) => (end - first) / slots <= 8) ?? 12;
  const ticks = Array.from({ length: end + 1 }, (_, slot) => slot).filter((slot) => slot >= first && slot % step === 0);
  const still = { isAnimationActive: false, activeDot: false, dot: false };

  const legend = [
    ['actual', t('実際の使用量', 'Actual use'), corners.some(({ actual }) => actual !== null)],
    ['baseline', t('ベースライン', 'Baseline'), corners.some(({ baseline }) => baseline !== null)],
    [
      'counted',
      direction === 'down' ? t('節電', 'Saved') : t('増加', 'Raised'),
      corners.some(({ counted }) => counted),
    ],
    [
      'against',
      direction === 'down' ? t('超過', 'Over the baseline') : t('不足', 'Under the baseline'),
      corners.some(({ against }) => against),
    ],
    ['event', t('対象時間帯', 'The event'), bands.some(({ kind }) => kind === 'event')],
    ['adjustment', t('当日調整の時間帯', 'Hours of the adjustment'), bands.some(({ kind }) => kind === 'adjustment')],
  ] as const;

  return (
    <figure className="chart">
      <div role="img" aria-label={description}>
        <small>{t('kWh / 30分', 'kWh per half hour')}</small>
        <ComposedChart
          responsive
          width="100%"
          height={points.some(({ actualKwh }) => actualKwh !== null) ? 260 : 150}
          data={corners}
          margin={{ top: 8, right: 20, bottom: 0, left: 0 }}
          accessibilityLayer={false}
        >
          {bands.map(({ from, until, kind }) => (
            <ReferenceArea
              key={kind}
              x1={Math.max(from, first)}
              x2={until}
              fill={COLOURS[kind]}
              fillOpacity={1}
              zIndex={-200}
            />
          ))}
          <CartesianGrid vertical={false} stroke="#e3e8eb" />
          <XAxis dataKey="at" type="number" domain={[first, end]} ticks={ticks} tickFormatter={timeAt} {...AXIS} />
          <YAxis width="auto" axisLine={false} tickFormatter={(value: number) => figure(value)} {...AXIS} />
          <Tooltip
            isAnimationActive={false}
            content={({ payload }) => <Tip point={(payload[0]?.payload as Corner | undefined)?.point} />}
          />
          <Area dataKey="counted" stroke="none" fill={COLOURS.counted} fillOpacity={0.85} {...still} />
          <Area dataKey="against" stroke="none" fill={COLOURS.against} fillOpacity={0.85} {...still} />
          <Line dataKey="baseline" stroke={COLOURS.baseline} strokeWidth={2} strokeDasharray="5 3" {...still} />
          <Line dataKey="actual" stroke={COLOURS.actual} strokeWidth={2} {...still} />
        </ComposedChart>
      </div>
      <figcaption>
        {legend
          .filter(([, , isShown]) => isShown)
          .map(([kind, label]) => (
            <span key={kind}>
              <i className={kind} style={{ color: COLOURS[kind] }} />
              {label}
            </span>
          ))}
      </figcaption>
    </figure>
  );
}

interface Corner extends Record<'actual' | 'baseline', number | null>, Record<'counted' | 'against', number[] | null> {
  readonly at: number;
  readonly point: Point;
}

/** A reading is a half hour's sum, so it is drawn as a level step. Only its place on the screen is a float. */
function cornersOf(point: Point, direction: ChartProps['direction']): Corner[] {
  const [actual = null, baseline = null] = [point.actualKwh, point.baselineKwh].map((text) =>
    text === null ? null : Number(text),
  );
  const between = actual === null || baseline === null || actual === baseline ? null : [actual, baseline];
  const isCounted = (actual ?? 0) < (baseline ?? 0) === (direction === 'down');
  const shades = { counted: isCounted ? between : null, against: isCounted ? null : between };
  return [point.slot, point.slot + 0.999].map((at) => ({ at, point, actual, baseline, ...shades }));
}

function Tip({ point }: { point: Point | undefined }): ReactNode {
  if (point === undefined) return null;
  return (
    <div className="tip">
      <strong>{hours({ start: timeAt(point.slot), end: timeAt(point.slot + 1) })}</strong>
      {point.actualKwh !== null && <span>{`${t('使用量', 'Actual use')} ${kwh(point.actualKwh)}`}</span>}
      {point.baselineKwh !== null && <span>{`${t('ベースライン', 'Baseline')} ${kwh(point.baselineKwh)}`}</span>}
    </div>
  );
}
