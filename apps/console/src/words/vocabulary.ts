import { t } from './language';

export type Tone = 'good' | 'busy' | 'warning' | 'bad' | 'plain';

/** The words for one of the API's enumerations. The compiler sees to it that none of its values is left out. */
export type Vocabulary<Value extends string> = Readonly<
  Record<Value, readonly [japanese: string, english: string, tone?: Tone]>
>;

/** A value that is newer than the console is shown as it is. */
export function wordFor<Value extends string>(vocabulary: Vocabulary<Value>, value: NoInfer<Value>): string {
  return Object.hasOwn(vocabulary, value) ? t(vocabulary[value][0], vocabulary[value][1]) : value;
}

export function optionsOf(vocabulary: Vocabulary<string>): [value: string, label: string][] {
  return Object.keys(vocabulary).map((value) => [value, wordFor(vocabulary, value)]);
}

export function listOf<Value extends string>(vocabulary: Vocabulary<Value>, values: readonly NoInfer<Value>[]): string {
  return withCommas(values.map((value) => wordFor(vocabulary, value)));
}

export function withCommas(items: readonly string[]): string {
  return items.join(t('、', ', '));
}
