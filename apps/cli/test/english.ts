/** The same in Japanese: units, and names in capitals such as CSV and DATABASE_URL. */
const NAMES = /^(kWh|Wh|kW|Setsuden|[A-Z]+)$/;

/** An id, a flag, a path or a field: letters joined by a mark or a digit. */
const JOINED = /[-/]*\w+([-_./:]+\w+)+|--\w+|\w*\d\w*/g;

/** The words in Latin letters that a Japanese reader would meet, but for those that are `expected`. */
export function englishIn(text: string, expected: readonly string[] = []): string[] {
  const words = text.replace(JOINED, ' ').match(/[A-Za-z]{2,}/g) ?? [];
  return [...new Set(words)].filter((word) => !NAMES.test(word) && !expected.includes(word));
}
