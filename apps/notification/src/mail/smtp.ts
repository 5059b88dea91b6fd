import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { createTransport, type SendMailOptions } from 'nodemailer';
import { messageOf, readEnvironment } from '#runtime';
import type { Attempt, Delivery } from '../deliveries/delivery';
import { phrase } from '../phrases';
import { mailSettingsSchema } from './settings';

export interface MailAttempt extends Attempt {
  readonly addressIsDead?: boolean;
}

const UNSUBSCRIBE = { ja: 'このプログラムのメールの配信停止', en: 'To stop mail from this program' };

/** No such mailbox or domain, moved, or disabled (RFC 3463). Any other refusal may be about us, and must cost no member a reward. */
const DEAD_ADDRESS = /^5\d\d[ -]5\.(1\.(1|2|3|6|10)|2\.1)\b/;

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

  async send(delivery: Delivery): Promise<MailAttempt> {
    if (this.transport === undefined) return { delivery, status: 'queued', error: phrase('smtp-no-longer-set') };
    try {
      await this.transport.sendMail(this.toMail(delivery));
      return { delivery, status: 'sent' };
    } catch (error) {
      const {
        responseCode = 0,
        command,
        response = '',
      } = error as { responseCode?: number; command?: string; response?: string };
      // A refused login or sender is the operator's to mend, and the mail should wait for it.
      const isRefused = responseCode >= 500 && (command === 'RCPT TO' || command === 'DATA');
      const addressIsDead = isRefused && DEAD_ADDRESS.test(response);
      return { delivery, status: isRefused ? 'failed' : 'queued', error: messageOf(error), addressIsDead };
    }
  }

  onApplicationShutdown(): void {
    this.transport?.close();
  }

  private toMail({ id, notice, recipient, unsubscribeToken }: Delivery): SendMailOptions {
    const { SMTP_FROM: from = '', SETSUDEN_PUBLIC_URL: publicUrl = '' } = this.settings;
    const link = `${publicUrl.replace(/\/+$/, '')}/v1/unsubscribe/${unsubscribeToken ?? ''}`;
    return {
      from,
      to: { name: '', address: recipient },
      subject: notice.subject,
      text: `${notice.text}\n-- \n${UNSUBSCRIBE[notice.language]}: ${link}\n`,
      // Right for Japanese. Left to choose, Nodemailer takes a fifth longer over each mail.
      textEncoding: 'base64',
      // The same on every attempt, so that a mailbox can drop a repeat.
      messageId: `<${notice.id}.${id}@${from.replace(/.*@|>.*/g, '')}>`,
      headers: {
        'List-Unsubscribe': { prepared: true, value: `<${link}>` },
        'List-Unsubscribe-Post': 'List-Unsubscribe=One-Click',
        'Auto-Submitted': 'auto-generated',
      },
    };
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
