import { lazy, type ReactNode, Suspense } from 'react';
import type { ChartProps } from './drawing';

// The chart library is half of all the code, so the words and figures do not wait for it.
const Drawing = lazy(() => import('./drawing'));

export function UsageChart(props: ChartProps): ReactNode {
  return (
    <Suspense fallback={<div className="chart loading" />}>
      <Drawing {...props} />
    </Suspense>
  );
}
