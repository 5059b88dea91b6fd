import { z } from 'zod';
import { joinWordings, type Localized, type Phrase, phraseSchema } from '#i18n';

export const strengthSchema = z
  .enum(['hard', 'in-principle'])
  .describe('An operator can override a rule that holds in principle, with a reason.');

export const brokenRuleSchema = z.object({
  rule: z.string(),
  strength: strengthSchema,
  reason: z.string(),
  reasonPhrase: phraseSchema.optional(),
});
export type BrokenRule = z.infer<typeof brokenRuleSchema>;

export function brokenRule(rule: string, strength: BrokenRule['strength'], reason: Phrase): BrokenRule {
  return { rule, strength, reason: reason.en, reasonPhrase: reason };
}

export function hardRule(rule: string, reason: Phrase): BrokenRule {
  return brokenRule(rule, 'hard', reason);
}

/** What still stands in the way after an override of the rules named. */
export function notOverridden(broken: readonly BrokenRule[], overridden: readonly string[]): BrokenRule[] {
  return broken.filter(({ rule, strength }) => strength === 'hard' || !overridden.includes(rule));
}

export function reasonsOf(broken: readonly BrokenRule[]): Localized {
  const reasons = broken.map(({ reason, reasonPhrase }) => reasonPhrase ?? reason);
  return joinWordings(reasons, { en: '; ', ja: '。' });
}
