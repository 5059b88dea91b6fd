import { z } from 'zod';

/** Texts, numbers, and lists or phrases of them. They are not `unknown`, which TypeORM's types refuse in a JSON column. */
export const valuesSchema = z.record(z.string(), z.unknown()) as z.ZodType<Record<string, string | number | object>>;

/**
 * Something that the platform says: a stable code, its values, and its wording in every language. It is plain data, so
 * it can be stored or sent, and read later by one who has no catalog.
 */
export const phraseSchema = z
  .object({
    code: z.string().describe('The stable name of what is said.'),
    values: valuesSchema,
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
