import { z } from 'zod';
import { zodMessage } from '#i18n';
import { phrase } from '../phrases';

const CREDENTIALS = ['LINE_CHANNEL_SECRET', 'LINE_CHANNEL_ACCESS_TOKEN'] as const;
const address = z.url({ protocol: /^https?$/, error: zodMessage(phrase('expected-line-address')) });

export const lineSettingsSchema = z
  .object({
    LINE_CHANNEL_SECRET: z.string().optional(),
    LINE_CHANNEL_ACCESS_TOKEN: z.string().optional(),
    LINE_API_URL: address.default('https://api.line.me'),
    LINE_ACCESS_URL: address.default('https://access.line.me'),
  })
  .superRefine((settings, context) => {
    const missing = CREDENTIALS.filter((name) => settings[name] === undefined);
    if (missing.length !== 1) return;
    context.addIssue({ code: 'custom', path: missing, message: zodMessage(phrase('line-needs-both-credentials')) });
  });
