import type { BrokenRule, EnergyRounding, MoneyRounding, Season } from '#domain';
import type { Unit } from './sentences';

// The parts that Japanese sentences are made of. They are worded as a retailer's terms are.

export function listed(items: readonly string[], last = 'および'): string {
  if (items.length <= 1) return items[0] ?? '指定なし';
  return `${items.slice(0, -1).join('、')}${last}${items.at(-1)}`;
}

export function either(items: readonly string[]): string {
  return listed(items, 'または');
}

export function quoted(name: string): string {
  return `「${name}」`;
}

/** Of `2024-07-24`, or of `12-29` in every year. */
export function date(text: string): string {
  const [day, month, year] = text.split('-').map(Number).reverse();
  return `${year === undefined ? '毎年' : `${year}年`}${month}月${day}日`;
}

/** Of `09:00` or `06:30`. */
export function time(text: string): string {
  const [hour, minute] = text.split(':').map(Number);
  return `${hour}時${minute === 0 ? '' : `${minute}分`}`;
}

export function outOf({ keep, of }: { keep: number; of: number }): string {
  return keep === of ? `${of}日すべて` : `${of}日のうち${keep}日`;
}

export function monthAfter(months: number): string {
  return ['当月', '翌月', '翌々月'][months] ?? `${months}か月後`;
}

export function season({ fromMonth, throughMonth }: Season): string {
  return `${fromMonth}月から${throughMonth < fromMonth ? '翌年' : ''}${throughMonth}月まで`;
}

export function duration(minutes: number): string {
  return minutes % 60 === 0 ? `${minutes / 60}時間` : `${minutes}分`;
}

export function money(amount: string, unit: Unit): string {
  const grouped = amount.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
  return `${grouped}${unit === 'JPY' ? '円' : 'ポイント'}`;
}

/** A whole predicate, without its full stop. */
export function rounded(rounding: EnergyRounding | MoneyRounding, unit: Unit = 'JPY'): string {
  const step = 'toKwh' in rounding ? `${rounding.toKwh} kWh ` : money(rounding.to, unit);
  return rounding.mode === 'down' ? `${step}未満を切り捨てます` : `${step}単位に四捨五入します`;
}

export function inPrinciple({ strength }: Pick<BrokenRule, 'strength'>): string {
  return strength === 'hard' ? '' : '原則として、';
}
