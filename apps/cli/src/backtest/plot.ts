// Places in an SVG's own units. A figure becomes a float only to be drawn.
const [WIDTH, HEIGHT] = [880, 280];
const MARGIN = { top: 12, right: 44, bottom: 28, left: 56 };

export interface Line {
  readonly colour: string;
  readonly points: readonly (readonly [x: number, y: number])[];
}

interface Tick {
  readonly at: number;
  readonly label: string;
}

interface Plot {
  readonly width: number;
  readonly height: number;
  readonly area: Record<'left' | 'right' | 'bottom', number>;
  readonly xTicks: readonly Tick[];
  readonly yTicks: readonly (Tick & { readonly isZero: boolean })[];
  readonly lines: readonly { readonly colour: string; readonly path: string }[];
}

/** Lines of percentages, on an axis that includes zero. */
export function plot(lines: readonly Line[], labelOf: (x: number) => string): Plot | undefined {
  const points = lines.flatMap((line) => line.points);
  if (points.length === 0) return undefined;
  const [xs, ys] = [extentOf(points.map(([x]) => x)), extentOf([0, ...points.map(([, y]) => y)])];
  const area = { left: MARGIN.left, right: WIDTH - MARGIN.right, bottom: HEIGHT - MARGIN.bottom };
  const [x, y] = [scale(xs, area.left, area.right), scale(ys, area.bottom, MARGIN.top)];

  return {
    width: WIDTH,
    height: HEIGHT,
    area,
    xTicks: ticks(...xs, 6)
      .filter(Number.isInteger)
      .map((value) => ({ at: x(value), label: labelOf(value) })),
    yTicks: ticks(...ys, 5).map((value) => ({ at: y(value), label: `${value}%`, isZero: value === 0 })),
    // The last stroke has no length, and shows a line of one point as a dot.
    lines: lines
      .filter((line) => line.points.length > 0)
      .map((line) => ({ colour: line.colour, path: `M${line.points.map(([a, b]) => `${x(a)},${y(b)}`).join('L')}h0` })),
  };
}

function extentOf(values: readonly number[]): [number, number] {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  return least === most ? [least - 1, most + 1] : [least, most];
}

function scale([least, most]: readonly [number, number], from: number, to: number): (value: number) => number {
  return (value) => Math.round(10 * (from + ((value - least) / (most - least)) * (to - from))) / 10;
}

/** Round values, about `count` of them. */
function ticks(least: number, most: number, count: number): number[] {
  const rough = (most - least) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.ceil(least / step);
  return Array.from({ length: Math.floor(most / step) - first + 1 }, (_, index) =>
    Number(((first + index) * step).toPrecision(12)),
  );
}
