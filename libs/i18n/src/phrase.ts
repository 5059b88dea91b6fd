import { z } from 'zod';

/**
 * Something that the platform says: a stable code, its values, and its wording in every language. It is plain data, so
 * it can be stored or sent, and read later by one who has no catalog.
 */
export const phraseSchema = z
  .object({
    code: z.string().describe('The stable name of what is said.'),
    values: z.record(z.string(), z.unknown()),
    en: z.string(),
    ja: z.string(),
  })
  .describe('The same, as a code with values and in every language.');

export type Phrase = z.infer<typeof phraseSchema>;

/** For a sentence that was stored without a phrase. It reads the same in every language. */
export function storedSentence(text: string): Phrase {
  return { code: 'stored-sentence', values: { text }, en: text, ja: text };
}

/** A zod check takes only a string as its message, so a phrase travels through it as JSON. */
export function zodMessage(phrase: Phrase): string {
  return JSON.stringify(phrase);
}
