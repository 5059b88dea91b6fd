import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { createTransport } from 'nodemailer';
import { z } from 'zod';
import { messageOf, readEnvironment } from '#runtime';

const settingsSchema = z
  .object({
    SMTP_URL: z
      .url({ protocol: /^smtps?$/, error: 'expected smtp://host:port or smtps://user:password@host:port' })
      .optional(),
    SMTP_FROM: z.string().includes('@', { error: 'expected an e-mail address' }).optional(),
  })
  .refine(({ SMTP_URL, SMTP_FROM }) => SMTP_URL === undefined || SMTP_FROM !== undefined, {
    path: ['SMTP_FROM'],
    error: 'must be set along with SMTP_URL',
  });

export interface Letter {
  readonly messageId: string;
  readonly recipient: string;
  readonly subject: string;
  readonly text: string;
}

/** `queued` means that it is worth another try. */
export type Handover =
  | { readonly status: 'sent' | 'kept'; readonly error?: undefined }
  | { readonly status: 'queued' | 'failed'; readonly error: string };

@Injectable()
export class Smtp implements OnApplicationShutdown {
  private readonly settings = readEnvironment(settingsSchema);
  private readonly transport =
    this.settings.SMTP_URL === undefined ? undefined : createTransport(withDefaults(this.settings.SMTP_URL));

  async send({ messageId, recipient, subject, text }: Letter): Promise<Handover> {
    if (this.transport === undefined) return { status: 'kept' };
    const from = this.settings.SMTP_FROM ?? '';
    try {
      // The same id on every attempt lets a mailbox drop the repeat that a crash can cause.
      const domain = from.replace(/.*@|>.*/g, '');
      await this.transport.sendMail({ from, to: recipient, subject, text, messageId: `<${messageId}@${domain}>` });
      return { status: 'sent' };
    } catch (error) {
      return { status: isRefusedForGood(error) ? 'failed' : 'queued', error: messageOf(error) };
    }
  }

  onApplicationShutdown(): void {
    this.transport?.close();
  }
}

/** Nodemailer takes its options from the URL's query, where the operator can override ours. */
function withDefaults(smtpUrl: string): string {
  const url = new URL(smtpUrl);
  const defaults = {
    pool: true,
    connectionTimeout: 10_000,
    greetingTimeout: 10_000,
    socketTimeout: 60_000,
    requireTLS: url.password !== '',
  };
  for (const [name, value] of Object.entries(defaults)) {
    if (!url.searchParams.has(name)) url.searchParams.set(name, String(value));
  }
  return url.href;
}

/** A 5xx about this one mail. A refused login or sender is the operator's to mend, and the mail should wait for it. */
function isRefusedForGood(error: unknown): boolean {
  const { responseCode = 0, command } = error as { responseCode?: number; command?: string };
  return responseCode >= 500 && (command === 'RCPT TO' || command === 'DATA');
}
