import type { Brand, TemplateText } from '#contracts';
import type { Language } from '#i18n';

export interface SignedMail extends TemplateText {
  readonly senderName?: string;
  readonly replyTo?: string;
}

/** With the retailer as its sender, and below the text its name, its contact details and any `lastLines`. */
export function signed(
  { subject, text }: TemplateText,
  brand: Brand | undefined,
  language: Language,
  ...lastLines: string[]
): SignedMail {
  const lines = [brand?.name[language], brand?.contact[language], ...lastLines].filter(Boolean);
  return {
    subject,
    text: lines.length === 0 ? text : `${text}\n-- \n${lines.join('\n')}\n`,
    senderName: brand?.name[language],
    replyTo: brand?.replyTo ?? undefined,
  };
}
