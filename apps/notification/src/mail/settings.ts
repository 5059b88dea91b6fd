import { z } from 'zod';
import { zodMessage } from '#i18n';
import { phrase } from '../phrases';

const NEEDED_WITH_SMTP = ['SMTP_FROM', 'SETSUDEN_PUBLIC_URL'] as const;

export const mailSettingsSchema = z
  .object({
    SMTP_URL: z.url({ protocol: /^smtps?$/, error: zodMessage(phrase('expected-smtp-url')) }).optional(),
    SMTP_FROM: z
      .string()
      .includes('@', { error: zodMessage(phrase('expected-sender-address')) })
      .optional(),
    SMTP_CONNECTIONS: z.coerce.number().int().min(1).max(200).default(10),
    SMTP_MAILS_PER_SECOND: z.coerce.number().positive().optional(),
    SETSUDEN_PUBLIC_URL: z
      .url({ protocol: /^https?$/, error: zodMessage(phrase('expected-address-for-members')) })
      .optional(),
  })
  .superRefine((settings, context) => {
    for (const name of NEEDED_WITH_SMTP) {
      if (settings.SMTP_URL === undefined || settings[name] !== undefined) continue;
      context.addIssue({ code: 'custom', path: [name], message: zodMessage(phrase('needed-with-smtp')) });
    }
  });
