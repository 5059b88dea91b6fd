import type { RewardRules } from '#domain';
import { joinWordings, type Localized } from '#i18n';

export type Unit = RewardRules['unit'];

/** What is false or null does not apply to the program, and is left out. */
export type Sentences = readonly (Localized | false | null)[];

export function inSequence(...sentences: Localized[]): Localized {
  return joinWordings(sentences, { en: ' ', ja: '' });
}
