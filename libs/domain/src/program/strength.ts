import { z } from 'zod';

export const strengthSchema = z
  .enum(['hard', 'in-principle'])
  .describe('An operator can override a rule that holds in principle, with a reason.');

export const brokenRuleSchema = z.object({ rule: z.string(), strength: strengthSchema, reason: z.string() });
export type BrokenRule = z.infer<typeof brokenRuleSchema>;

export function hardRule(rule: string, reason: string): BrokenRule {
  return { rule, strength: 'hard', reason };
}

/** What still stands in the way after an override of the rules named. */
export function notOverridden(broken: readonly BrokenRule[], overridden: readonly string[]): BrokenRule[] {
  return broken.filter(({ rule, strength }) => strength === 'hard' || !overridden.includes(rule));
}
