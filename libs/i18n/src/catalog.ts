import { inLanguage, joinWordings, type Localized, localize, type Wording } from './language';
import type { Phrase } from './phrase';

type Item = Wording | number;
type Value = Item | readonly Item[];

type PlaceholdersIn<Text> = Text extends `${string}{${infer Name}}${infer Rest}` ? Name | PlaceholdersIn<Rest> : never;

/** Refuses an entry in which one language leaves out a value that the other shows. */
type Balanced<Entries extends Record<string, Localized>> = {
  [Code in keyof Entries]: [PlaceholdersIn<Entries[Code]['en']>, PlaceholdersIn<Entries[Code]['ja']>] extends [
    PlaceholdersIn<Entries[Code]['ja']>,
    PlaceholdersIn<Entries[Code]['en']>,
  ]
    ? unknown
    : 'its languages have different placeholders';
};

/** The argument that fills a template, or none if it has no placeholder. */
export type ValuesFor<Template, Each = Value> = [PlaceholdersIn<Template>] extends [never]
  ? []
  : [values: Readonly<Record<PlaceholdersIn<Template>, Each>>];

export interface Catalog<Entries extends Record<string, Localized> = Record<string, Localized>> {
  <Code extends keyof Entries & string>(code: Code, ...values: ValuesFor<Entries[Code]['en']>): Phrase;
  readonly entries: Entries;
}

/** Gives the function that makes phrases from these entries. A `{name}` in an entry stands for a value. */
export function defineCatalog<const Entries extends Record<string, Localized>>(
  entries: Entries & Balanced<Entries>,
): Catalog<Entries> {
  const phrase = (code: keyof Entries & string, values: Readonly<Record<string, Value>> = {}): Phrase => ({
    code,
    values: Object.fromEntries(Object.entries(values).map(([name, value]) => [name, toData(value)])),
    ...fill(entries[code], values),
  });
  return Object.assign(phrase, { entries });
}

/** A value is put in once, so braces in a user's text stay as they are. */
export function fill(template: Wording, values: Readonly<Record<string, Value>>): Localized {
  return localize((language) =>
    inLanguage(template, language).replace(/\{(\w+)\}/g, (placeholder, name: string) =>
      inLanguage(wordingOf(values[name] ?? placeholder), language),
    ),
  );
}

function isList(value: Value): value is readonly Item[] {
  return Array.isArray(value);
}

function wordingOf(value: Value): Wording {
  if (isList(value)) return joinWordings(value.map(wordingOf));
  return typeof value === 'number' ? String(value) : value;
}

/** A value as programs read it, which is the same whatever the language. */
function toData(value: Value | Phrase): Phrase['values'][string] {
  if (isList(value)) return value.map(toData);
  if (typeof value !== 'object') return value;
  return 'code' in value ? { code: value.code, values: value.values } : value.en;
}
