import { z } from 'zod';
import type { Language } from '#i18n';
import type { IsoDate } from '../time/dates';

export const customerKindSchema = z.enum(['household', 'company', 'state', 'independent-agency', 'other']);
export const languageSchema = z.enum(['ja', 'en']);

/** What the rules need to know of a customer. */
export interface Customer {
  readonly kind: z.infer<typeof customerKindSchema>;
  readonly language: Language;
  readonly hasBreachedTerms: boolean;
  /** Oldest first. The first, whose `from` is null, has held all along. */
  readonly emailHistory: readonly { readonly from: IsoDate | null; readonly email: string | null }[];
}

export function emailOn({ emailHistory }: Customer, date: IsoDate): string | null {
  return emailHistory.findLast(({ from }) => from === null || from <= date)?.email ?? null;
}

/** A backend reports only the present address, so a change counts from the day on which it is reported. */
export function recordEmail(
  history: Customer['emailHistory'],
  email: string | null,
  today: IsoDate,
): Customer['emailHistory'] {
  if (history.length === 0) return [{ from: null, email }];
  const earlier = history.filter(({ from }) => from !== today);
  return earlier.at(-1)?.email === email ? earlier : [...earlier, { from: today, email }];
}
