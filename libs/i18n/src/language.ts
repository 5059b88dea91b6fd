/** The first is the default. */
export const LANGUAGES = ['en', 'ja'] as const;
export type Language = (typeof LANGUAGES)[number];

/** One text in every language. */
export type Localized = Readonly<Record<Language, string>>;

/** A string is the same in every language: an id, a field's path, a file's name. */
export type Wording = string | Localized;

export function localize(word: (language: Language) => string): Localized {
  return { en: word('en'), ja: word('ja') };
}

export function inLanguage(wording: Wording, language: Language): string {
  return typeof wording === 'string' ? wording : wording[language];
}

export function joinWordings(wordings: readonly Wording[], separator: Wording = { en: ', ', ja: '、' }): Localized {
  return localize((language) =>
    wordings.map((wording) => inLanguage(wording, language)).join(inLanguage(separator, language)),
  );
}
