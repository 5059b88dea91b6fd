import { useSyncExternalStore } from 'react';

export type Language = 'ja' | 'en';

const KEY = 'setsuden.language';
const listeners = new Set<() => void>();
let language: Language = (localStorage.getItem(KEY) ?? navigator.language).startsWith('ja') ? 'ja' : 'en';
document.documentElement.lang = language;

/** Both wordings stand side by side where they are used, so that neither can be left out or fall behind. */
export function t<Text>(japanese: Text, english: Text): Text {
  return language === 'ja' ? japanese : english;
}

export function chosenLanguage(): Language {
  return language;
}

export function switchLanguage(): void {
  language = t<Language>('en', 'ja');
  localStorage.setItem(KEY, language);
  document.documentElement.lang = language;
  for (const listener of listeners) listener();
}

export function useLanguage(): Language {
  return useSyncExternalStore(onLanguageSwitch, chosenLanguage);
}

export function onLanguageSwitch(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}
