/** `count(1200, 'site')` is "1,200 sites". */
export function count(number: number, noun: string): string {
  return `${number.toLocaleString('en-US')} ${noun}${number === 1 ? '' : 's'}`;
}

export function formatMoney(amount: string, unit: 'JPY' | 'points'): string {
  return `${amount} ${unit === 'JPY' ? 'yen' : amount === '1' ? 'point' : 'points'}`;
}
