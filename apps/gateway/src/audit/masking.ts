/** The trail can never be erased, so text is kept only under names that are known to hold nothing personal. */
const IMPERSONAL =
  /^(ids?|(?!applicantId)\w+Ids?|supplyPoints?|action|kind|decision|ground|status|period|periods|month|date|start|end|from|until|to|on|\w+(On|At)|roles|rules|overrides|origins|direction|cause|rank|revision|unitPrice|percent|amount|tax|total|dryRun|hold)$/;

const MOST_ITEMS = 100;
const LONGEST_TEXT = 100;
const MOST_DEPTH = 4;
const MASK = '…';

export function mask(value: unknown, name = '', depth = 0): unknown {
  if (typeof value === 'boolean' || value === null) return value;
  if (typeof value === 'number') return IMPERSONAL.test(name) ? value : MASK;
  if (typeof value === 'string') return IMPERSONAL.test(name) ? value.slice(0, LONGEST_TEXT) : MASK;
  if (typeof value !== 'object') return undefined;
  if (depth > MOST_DEPTH) return MASK;
  if (Array.isArray(value)) {
    const more = value.length > MOST_ITEMS ? [`${MASK} +${value.length - MOST_ITEMS}`] : [];
    return [...value.slice(0, MOST_ITEMS).map((item) => mask(item, name, depth + 1)), ...more];
  }
  const fields = Object.entries(value).slice(0, MOST_ITEMS);
  return Object.fromEntries(
    fields.map(([field, item]) => [field.slice(0, LONGEST_TEXT), mask(item, field, depth + 1)]),
  );
}
