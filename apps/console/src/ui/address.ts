const DAY = /^[1-9]\d{3}-\d\d-\d\d$/;

export function isDay(text: string): boolean {
  // Date takes February 30 for a day in March.
  const time = DAY.test(text) ? Date.parse(text) : NaN;
  return !Number.isNaN(time) && new Date(time).toISOString().startsWith(text);
}

export function isMonth(text: string): boolean {
  return isDay(`${text}-01`);
}

/** As `2024-07--2024-09`. */
export function isSeason(text: string): boolean {
  const months = text.split('--');
  return months.length === 2 && months.every(isMonth);
}

const isProgramId = (text: string): boolean => /^[a-z0-9][a-z0-9-]{0,62}$/.test(text);
const isRetailersId = (text: string): boolean => /^[^\p{Cc}\p{Cs}]+$/u.test(text) && text.length <= 100;

/** By the name that a value has in a route or in a query. */
const FORMS: Readonly<Record<string, (text: string) => boolean>> = {
  batchId: isRetailersId,
  contractId: isRetailersId,
  date: isDay,
  from: (text) => text === '' || isDay(text),
  through: (text) => text === '' || isDay(text),
  triggerId: isProgramId,
  eventId: isRetailersId,
  month: isMonth,
  period: (text) => text === 'campaign' || isSeason(text) || isMonth(text) || isDay(text),
  program: isProgramId,
  programId: isProgramId,
  supplyPoint: (text) => /^\d{22}$/.test(text),
  uploadId: (text) => /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text),
};

/** Whether an address could name anything, so that no page need reckon with one that cannot. */
export function isWellFormed(values: readonly (readonly [name: string, text: string | undefined])[]): boolean {
  return values.every(([name, text]) => text === undefined || !Object.hasOwn(FORMS, name) || FORMS[name]?.(text));
}
