import type { ReactNode } from 'react';
import { Bar, BarChart, CartesianGrid, ReferenceLine, Tooltip, XAxis, YAxis } from 'recharts';
import { figure } from '../words/figures';
import { AXIS } from './axis';

interface BarsProps {
  readonly series: readonly string[];
  /** Each with a value for every series. Null is no bar. */
  readonly groups: readonly { readonly name: string; readonly values: readonly (number | null)[] }[];
  readonly unit: string;
  /** For those who cannot see it. */
  readonly description: string;
}

const COLOURS = ['#b8c4cb', 'var(--brand)'];

export default function Bars({ series, groups, unit, description }: BarsProps): ReactNode {
  const colourOf = (index: number): string | undefined => COLOURS.at(index - series.length);
  return (
    <figure className="chart">
      <div role="img" aria-label={description}>
        <small>{unit}</small>
        <BarChart
          responsive
          width="100%"
          height={240}
          data={[...groups]}
          margin={{ top: 8, right: 8, bottom: 0, left: 0 }}
          barGap={1}
          accessibilityLayer={false}
        >
          <CartesianGrid vertical={false} stroke="#e3e8eb" />
          <XAxis dataKey="name" {...AXIS} />
          <YAxis width="auto" axisLine={false} tickFormatter={(value: number) => figure(value)} {...AXIS} />
          <ReferenceLine y={0} stroke={AXIS.stroke} />
          <Tooltip
            isAnimationActive={false}
            cursor={{ fill: '#f4f6f6' }}
            formatter={(value) => `${figure(Number(value), 1)} ${unit}`}
          />
          {series.map((name, index) => (
            <Bar
              key={name}
              name={name}
              dataKey={`values.${index}`}
              fill={colourOf(index)}
              maxBarSize={36}
              isAnimationActive={false}
            />
          ))}
        </BarChart>
      </div>
      <figcaption>
        {series.map((name, index) => (
          <span key={name}>
            <i style={{ color: colourOf(index) }} />
            {name}
          </span>
        ))}
      </figcaption>
    </figure>
  );
}
