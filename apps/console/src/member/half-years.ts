/** Summer is April to September, and winter October to March. One is known by its first day. */
export function halfYearOf(date: string): string {
  const [year, month] = [Number(date.slice(0, 4)), Number(date.slice(5, 7))];
  if (month < 4) return `${year - 1}-10-01`;
  return `${year}-${month < 10 ? '04' : '10'}-01`;
}

export function lastDayOf(halfYear: string): string {
  const year = Number(halfYear.slice(0, 4));
  return halfYear.endsWith('04-01') ? `${year}-09-30` : `${year + 1}-03-31`;
}
