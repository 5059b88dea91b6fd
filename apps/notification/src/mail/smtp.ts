import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { createTransport } from 'nodemailer';
import { messageOf, readEnvironment } from '#runtime';
import type { Outcome } from '../deliveries/delivery';
import { phrase } from '../phrases';
import type { Letter } from './letter';
import { compose } from './mime';
import { mailSettingsSchema } from './settings';
import { judge, type SmtpFailure } from './smtp-replies';

export interface Mail extends Letter {
  readonly headers?: Record<string, string | { prepared: boolean; value: string }>;
  readonly calendar?: string;
}

@Injectable()
export class Smtp implements OnApplicationShutdown {
  readonly settings = readEnvironment(mailSettingsSchema);
  private readonly transport =
    this.settings.SMTP_URL === undefined
      ? undefined
      : createTransport(withDefaults(this.settings.SMTP_URL, this.settings.SMTP_CONNECTIONS));

  get isConfigured(): boolean {
    return this.transport !== undefined;
  }

  /** Where a mail's links lead. */
  get origin(): string {
    return (this.settings.SETSUDEN_PUBLIC_URL ?? '').replace(/\/+$/, '');
  }

  /** `id` is the same on every attempt, so that a mailbox can drop a repeat. */
  async deliver(
    id: string,
    recipient: string,
    { subject, senderName, replyTo, headers, ...body }: Mail,
  ): Promise<Outcome> {
    if (this.transport === undefined) {
      return { status: 'queued', cause: 'server-unavailable', error: phrase('smtp-no-longer-set') };
    }
    const { SMTP_FROM: from = '' } = this.settings;
    try {
      const head = {
        From: senderName === undefined ? from : { name: senderName, address: from.replace(/.*<|>.*/g, '') },
        ...(replyTo !== undefined && { 'Reply-To': replyTo }),
        To: { name: '', address: recipient },
        Subject: subject,
        'Message-ID': `<${id}@${from.replace(/.*@|>.*/g, '')}>`,
        'Auto-Submitted': 'auto-generated',
        ...headers,
      };
      await this.transport.sendMail(compose(head, body));
      return { status: 'sent' };
    } catch (error) {
      return { ...judge(error as SmtpFailure), error: messageOf(error) };
    }
  }

  onApplicationShutdown(): void {
    this.transport?.close();
  }
}

/** Nodemailer takes its options from the URL's query, where the operator can override ours. */
function withDefaults(smtpUrl: string, maxConnections: number): string {
  const url = new URL(smtpUrl);
  const defaults = {
    pool: true,
    maxConnections,
    // The pool would try a cut-off mail again by itself, for ever, and perhaps after its event has ended.
    maxRequeues: 0,
    connectionTimeout: 10_000,
    greetingTimeout: 10_000,
    socketTimeout: 30_000,
    requireTLS: url.password !== '',
  };
  for (const [name, value] of Object.entries(defaults)) {
    if (!url.searchParams.has(name)) url.searchParams.set(name, String(value));
  }
  return url.href;
}
