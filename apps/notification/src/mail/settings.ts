import { z } from 'zod';

const NEEDED_WITH_SMTP = ['SMTP_FROM', 'SETSUDEN_PUBLIC_URL'] as const;

export const mailSettingsSchema = z
  .object({
    SMTP_URL: z
      .url({ protocol: /^smtps?$/, error: 'expected smtp://host:port or smtps://user:password@host:port' })
      .optional(),
    SMTP_FROM: z.string().includes('@', { error: 'expected an e-mail address' }).optional(),
    SMTP_CONNECTIONS: z.coerce.number().int().min(1).max(200).default(10),
    SMTP_MAILS_PER_SECOND: z.coerce.number().positive().optional(),
    SETSUDEN_PUBLIC_URL: z
      .url({ protocol: /^https?$/, error: 'expected the address at which members reach the gateway' })
      .optional(),
  })
  .superRefine((settings, context) => {
    for (const name of NEEDED_WITH_SMTP) {
      if (settings.SMTP_URL === undefined || settings[name] !== undefined) continue;
      context.addIssue({ code: 'custom', path: [name], message: 'must be set along with SMTP_URL' });
    }
  });
