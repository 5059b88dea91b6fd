import { parseArgs } from 'node:util';
import { type Language, LANGUAGES } from '#i18n';

/** `--language`, else the locale's, else English. It is needed before commander runs, whose help and errors are in it. */
export function chooseLanguage(args: readonly string[], env: NodeJS.ProcessEnv): Language {
  const { values } = parseArgs({ args: [...args], options: { language: { type: 'string' } }, strict: false });
  return asLanguage(values.language) ?? asLanguage(localeLanguage(env)) ?? 'en';
}

/** In POSIX's order. Intl would tell it too, but it takes an empty variable for a locale, and 15 ms to load. */
function localeLanguage({ LC_ALL, LC_MESSAGES, LANG }: NodeJS.ProcessEnv): string | undefined {
  return [LC_ALL, LC_MESSAGES, LANG].find(Boolean)?.split(/[-_.@]/)[0];
}

function asLanguage(name: unknown): Language | undefined {
  return LANGUAGES.find((language) => language === name);
}
