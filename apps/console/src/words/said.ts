import { t } from './language';

interface Phrase {
  readonly ja: string;
  readonly en: string;
}

/** A text of the API, by its phrase. A person's own words have none, nor has what release 0.1 stored. */
export function said<Text extends string | null | undefined>(text: Text, phrase: Phrase | undefined): Text | string {
  return phrase === undefined ? text : inChosenLanguage(phrase);
}

export function allSaid(texts: readonly string[], phrases: readonly Phrase[] | undefined): readonly string[] {
  return phrases?.map(inChosenLanguage) ?? texts;
}

/** A phrase that stands alone. */
export function sentence(phrase: Phrase): string {
  const text = inChosenLanguage(phrase);
  return /[.。]$/.test(text) ? text : t(`${text}。`, `${text.charAt(0).toUpperCase()}${text.slice(1)}.`);
}

function inChosenLanguage({ ja, en }: Phrase): string {
  return t(withoutParameters(ja), en);
}

/** In Japanese the API names a file's option as 「単位」（unit=kWh）, and the label is all that the form needs. */
export function withoutParameters(text: string): string {
  return text.replace(/」（(?:skipBadRows|\w+=)[^）]*）/g, '」');
}
