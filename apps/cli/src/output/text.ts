import { Decimal } from '#domain';
import type { Localized } from '#i18n';

/** Each English noun with its Japanese counter. */
const COUNTERS = {
  'bad row': '行',
  call: '件',
  credit: '件',
  day: '日',
  event: '件',
  fault: '件',
  gap: 'か所',
  'half hour': 'コマ',
  member: '件',
  'more line': '行',
  period: '件',
  reading: '件',
  result: '件',
  reward: '件',
  row: '行',
  site: 'か所',
};

export function withCommas(number: number | bigint): string {
  return number.toLocaleString('en-US');
}

/** What is unknown is a dash, and never a zero. */
export function grouped(figure: string | number | null, places = 0): string {
  if (figure === null) return '-';
  const rounded = new Decimal(figure).toDecimalPlaces(places, Decimal.ROUND_HALF_UP);
  return rounded.toFixed(places).replace(/\d+/, (whole) => withCommas(BigInt(whole)));
}

/** `count(1200, 'site')` is "1,200 sites", and "1,200か所": a Japanese sentence names the thing itself. */
export function count(number: number, noun: keyof typeof COUNTERS): Localized {
  const figure = withCommas(number);
  return { en: `${figure} ${noun}${number === 1 ? '' : 's'}`, ja: figure + COUNTERS[noun] };
}
