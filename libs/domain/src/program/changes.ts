import type { ProgramDocument } from './program';

/** Saying one of these is the same as leaving it out. */
const USUAL: Readonly<Record<string, unknown>> = {
  pastEventDays: 'called',
  oncePer: 'contract',
  bound: 'from',
  daysBefore: 1,
};

/** Whether two documents differ in anything that binds a member. A name does not, nor how notices are sent. */
export function differInRules(a: ProgramDocument, b: ProgramDocument): boolean {
  const rulesOf = (document: ProgramDocument): string =>
    canonical({ ...document, $schema: null, name: null, mailedNotices: null, lineNotices: null, reminders: null });
  return rulesOf(a) !== rulesOf(b);
}

/** No rule depends on the order of a list, or on a decimal's trailing zeros. */
function canonical(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(canonical).sort().join()}]`;
  if (typeof value !== 'object' || value === null) {
    return JSON.stringify(value).replace(/^"(\d+)(?:\.0+|(\.\d*[1-9])0+)"$/, '"$1$2"');
  }
  const fields = Object.entries(value).filter(
    ([name, field]) => (field ?? null) !== null && field !== USUAL[name] && canonical(field) !== '[]',
  );
  return `{${fields
    .map(([name, field]) => `${name}:${canonical(field)}`)
    .sort()
    .join()}}`;
}
