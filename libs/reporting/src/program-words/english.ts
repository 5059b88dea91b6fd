import type { BrokenRule, EnergyRounding, MoneyRounding, Season } from '#domain';
import type { Unit } from './sentences';

// The parts that English sentences are made of.

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function listed(items: readonly string[], type: 'conjunction' | 'disjunction' = 'conjunction'): string {
  return items.length === 0 ? 'none' : new Intl.ListFormat('en-GB', { type }).format(items);
}

export function either(items: readonly string[]): string {
  return listed(items, 'disjunction');
}

/** `tight-supply-warning` reads as words. */
export function spaced(name: string): string {
  return name.replaceAll('-', ' ');
}

export function capitalised(text: string): string {
  return text.replace(/^./, (first) => first.toUpperCase());
}

export function monthName(month: number): string {
  return new Intl.DateTimeFormat('en-GB', { month: 'long', timeZone: 'UTC' }).format(Date.UTC(2000, month - 1));
}

export function season({ fromMonth, throughMonth }: Season): string {
  return `${monthName(fromMonth)} through ${monthName(throughMonth)}`;
}

export function duration(minutes: number): string {
  return minutes % 60 === 0 ? plural(minutes / 60, 'hour') : plural(minutes, 'minute');
}

export function money(amount: string, unit: Unit): string {
  return `${amount} ${unit === 'JPY' ? 'yen' : amount === '1' ? 'point' : 'points'}`;
}

export function rounded(rounding: EnergyRounding | MoneyRounding, unit: Unit = 'JPY'): string {
  const step = 'toKwh' in rounding ? `${rounding.toKwh} kWh` : money(rounding.to, unit);
  return `rounded ${rounding.mode === 'down' ? 'down' : 'half up'} to ${step}`;
}

export function inPrinciple({ strength }: Pick<BrokenRule, 'strength'>): string {
  return strength === 'hard' ? '' : ', in principle';
}
