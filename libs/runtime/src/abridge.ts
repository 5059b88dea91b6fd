import type { Phrase } from '#i18n';

const MOST_VALUE_CHARACTERS = 10_000;

/** A phrase that quotes input, made fit to keep: each of its texts passes `shorten`, and too many values are left out. */
export function abridge({ code, values, en, ja }: Phrase, shorten: (text: string) => string): Phrase {
  const json = JSON.stringify(values, (_, value: unknown) => (typeof value === 'string' ? shorten(value) : value));
  const kept = json.length > MOST_VALUE_CHARACTERS ? {} : (JSON.parse(json) as Phrase['values']);
  return { code, values: kept, en: shorten(en), ja: shorten(ja) };
}
