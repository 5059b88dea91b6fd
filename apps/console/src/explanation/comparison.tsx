import type { ReactNode } from 'react';
import { Facts } from '../ui/figures';
import { figure, kwh } from '../words/figures';
import { t } from '../words/language';
import type { Workings } from './result';

type Comparison = Omit<NonNullable<Workings['comparison']>, 'name'>;

/** A monthly reward words its own figures, so this serves every kind. */
export function figuresOfComparison({ figures }: Comparison): [name: string, value: string][] {
  return figures.map(({ label, value, unit }) => [
    t(label.ja, label.en),
    unit === 'kWh' ? kwh(value) : `${figure(value)}%`,
  ]);
}

export function ComparisonFigures({ comparison }: { comparison: Comparison }): ReactNode {
  return <Facts of={figuresOfComparison(comparison)} />;
}
